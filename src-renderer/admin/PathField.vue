<script setup lang="ts">
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, ProblemNotice, TextField } from '../design'
import { useSession } from '../frame/session'

/** A backup's path: typed, or chosen in the system's dialog where the host has one. */
const { purpose } = defineProps<{ label: string; purpose: 'save' | 'open' }>()
const path = defineModel<string>({ required: true })
const session = useSession()
const browsing = useAction()

async function browse(): Promise<void> {
  path.value = (await call('backup.chooseFile', { purpose })) ?? path.value
}
</script>

<template>
  <div class="row bottom">
    <TextField v-model.trim="path" class="grow" :label placeholder="The file's full path" required />
    <AppButton v-if="session.state?.canBrowse && session.may('backup.chooseFile')" @click="browsing.run(browse)">
      Browse…
    </AppButton>
  </div>
  <ProblemNotice :problem="browsing.problem" />
</template>
