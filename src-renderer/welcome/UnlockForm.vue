<script setup lang="ts">
import { LockOpen } from 'lucide-static'
import { ref } from 'vue'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppCard, AppNotice, ProblemNotice, TextField, vFocus } from '../design'
import { useSession } from '../frame/session'

defineEmits<{ forgot: [] }>()
const session = useSession()
const account = ref('')
const passphrase = ref('')
const unlocking = useAction()

async function unlock(): Promise<void> {
  const input = { account: account.value.trim() || undefined, passphrase: passphrase.value }
  await unlocking.run(() => call('session.unlock', input))
  passphrase.value = ''
}
</script>

<template>
  <AppCard title="The station is locked">
    <AppNotice v-if="session.state?.capturePaused" tone="fair" title="A capture is paused.">
      Sign in with the account that started it to continue. Closing Thoughtprint discards it.
    </AppNotice>
    <form class="stack" @submit.prevent="unlock">
      <TextField
        v-model="account"
        label="Account name"
        hint="Needed only if there are several."
        autocomplete="username"
      />
      <TextField
        v-model="passphrase"
        v-focus
        label="Passphrase"
        type="password"
        autocomplete="current-password"
        required
      />
      <ProblemNotice :problem="unlocking.problem" />
      <div class="row spread">
        <AppButton kind="primary" type="submit" :icon="LockOpen" :busy="unlocking.busy">Unlock</AppButton>
        <button type="button" class="link" @click="$emit('forgot')">Use the recovery key</button>
      </div>
    </form>
  </AppCard>
</template>
