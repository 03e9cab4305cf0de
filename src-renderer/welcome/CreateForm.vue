<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppCard, ProblemNotice, TextField } from '../design'
import NewPassphrase from './NewPassphrase.vue'
import RecoveryKey from './RecoveryKey.vue'

const held = defineModel<boolean>('held', { required: true })
const account = ref('')
const passphrase = ref('')
const recoveryKey = ref<string | null>(null)
const creating = useAction()

async function create(): Promise<void> {
  held.value = true
  const created = await creating.run(async () => {
    const input = { account: account.value.trim() || undefined, passphrase: passphrase.value }
    recoveryKey.value = (await call('session.create', input)).recoveryKey
  })
  if (!created) held.value = false
}
</script>

<template>
  <RecoveryKey v-if="recoveryKey" :recovery-key @kept="held = false" />
  <AppCard v-else title="Set up this station" hint="The first account has every role. Its passphrase unlocks all data.">
    <form class="stack" @submit.prevent="create">
      <TextField v-model="account" label="Account name (optional)" autocomplete="username" maxlength="100" />
      <NewPassphrase v-model="passphrase" :account />
      <ProblemNotice :problem="creating.problem" />
      <AppButton type="submit" :busy="creating.busy">Create the station</AppButton>
    </form>
  </AppCard>
</template>
