<script setup lang="ts">
import { reactive } from 'vue'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppCard, ProblemNotice, TextField, vFocus } from '../design'
import NewPassphrase from './NewPassphrase.vue'

defineEmits<{ back: [] }>()
const input = reactive({ recoveryKey: '', passphrase: '' })
const recovering = useAction()
</script>

<template>
  <AppCard
    title="Recover the station"
    hint="Use the recovery key from setup to give an administrator a new passphrase."
  >
    <form class="stack" @submit.prevent="recovering.run(() => call('session.recover', input))">
      <TextField v-model="input.recoveryKey" v-focus label="Recovery key" maxlength="200" required />
      <NewPassphrase v-model="input.passphrase" label="New passphrase" />
      <ProblemNotice :problem="recovering.problem" />
      <div class="row spread">
        <AppButton kind="primary" type="submit" :busy="recovering.busy">Recover</AppButton>
        <button type="button" class="link" @click="$emit('back')">Back</button>
      </div>
    </form>
  </AppCard>
</template>
