<script setup lang="ts">
import { AppCard, CheckField, TextField } from '../design'
import { useDraft } from './draft'
import SettingsForm from './SettingsForm.vue'

const { draft, changes } = useDraft()
</script>

<template>
  <AppCard title="Consent, retention and locking" hint="People already enrolled keep the terms that they consented to.">
    <SettingsForm :changes>
      <TextField v-model="draft.purpose" label="Purpose" hint="Shown in the consent text." maxlength="500" required />
      <div class="columns">
        <TextField
          v-model="draft.retentionDays"
          label="Keep people for (days)"
          hint="Then they are flagged for erasure."
          type="number"
          min="1"
          max="36500"
          required
        />
        <TextField
          v-model="draft.verificationKeepHours"
          label="Keep verification recordings for (hours)"
          hint="0 keeps none."
          type="number"
          min="0"
          max="720"
          required
        />
        <TextField
          v-model="draft.idleLockMinutes"
          label="Lock when idle for (minutes)"
          type="number"
          min="1"
          max="480"
          step="any"
          required
        />
      </div>
      <CheckField
        v-model="draft.liveOnly"
        label="Decide on live signal only"
        hint="Refuses verification from files and from the simulator."
      />
    </SettingsForm>
  </AppCard>
</template>

<style scoped>
@media (max-width: 1000px) {
  .columns {
    grid-auto-flow: row;
  }
}
</style>
