<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/client'
import { AppButton, AppCard, ConfirmDialog, TextField } from '../design'

const emit = defineEmits<{ issued: [recoveryKey: string] }>()
/** Null while the dialog is closed. */
const current = ref<string | null>(null)

async function reissue(): Promise<void> {
  emit('issued', (await call('accounts.reissueRecoveryKey', { current: current.value ?? '' })).recoveryKey)
}
</script>

<template>
  <AppCard title="Recovery key" hint="Replace it if it was lost, or seen by someone who should not have it.">
    <div class="row"><AppButton @click="current = ''">Make a new recovery key</AppButton></div>
    <ConfirmDialog
      v-if="current !== null"
      title="Make a new recovery key?"
      verb="Make it"
      :work="reissue"
      @close="current = null"
    >
      <p>The old key stops opening this store. It still opens the backups that were made before now.</p>
      <TextField v-model="current" label="Your passphrase" type="password" autocomplete="current-password" required />
    </ConfirmDialog>
  </AppCard>
</template>
