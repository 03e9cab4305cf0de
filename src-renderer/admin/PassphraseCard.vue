<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/client'
import { AppButton, AppCard, AppNotice, ConfirmDialog, TextField } from '../design'
import NewPassphrase from '../welcome/NewPassphrase.vue'

const typed = ref<{ current: string; passphrase: string } | null>(null)
const changed = ref(false)

function begin(): void {
  typed.value = { current: '', passphrase: '' }
  changed.value = false
}

async function change(passphrases: { current: string; passphrase: string }): Promise<void> {
  await call('accounts.changePassphrase', passphrases)
  changed.value = true
}
</script>

<template>
  <AppCard title="Your passphrase" hint="Several unrelated words are easier to remember and harder to guess.">
    <div class="row"><AppButton @click="begin">Change my passphrase</AppButton></div>
    <AppNotice v-if="changed" tone="good" title="Changed.">Older backups still open with the old one.</AppNotice>
    <ConfirmDialog
      v-if="typed"
      title="Change your passphrase"
      verb="Change"
      :work="() => change({ ...typed! })"
      @close="typed = null"
    >
      <TextField
        v-model="typed.current"
        label="Current passphrase"
        type="password"
        autocomplete="current-password"
        required
      />
      <NewPassphrase v-model="typed.passphrase" label="New passphrase" />
    </ConfirmDialog>
  </AppCard>
</template>
