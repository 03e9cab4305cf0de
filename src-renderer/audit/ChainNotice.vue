<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import type { AuditCheck } from '@shared/audit'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppNotice, ProblemNotice, counted } from '../design'

const FAULTS_SHOWN = 3

const check = shallowRef<AuditCheck | null>(null)
const checking = useAction()
const run = (): Promise<boolean> => checking.run(async () => (check.value = await call('audit.check')))
onMounted(run)
</script>

<template>
  <ProblemNotice v-if="checking.problem" :problem="checking.problem" />
  <AppNotice v-else-if="!check" tone="neutral">Checking the log…</AppNotice>
  <AppNotice
    v-else
    :tone="check.intact ? 'good' : 'bad'"
    :title="check.intact ? 'The log is intact.' : 'The log was altered or damaged.'"
  >
    <template v-if="check.intact"
      >{{ counted(check.entries, 'entry', 'entries') }} checked: none was edited, moved or removed.</template
    >
    <template v-else>
      Keep a copy of the store, and compare it with a backup.
      <p v-for="fault in check.faults.slice(0, FAULTS_SHOWN)" :key="fault.message">{{ fault.message }}</p>
      <p v-if="check.faults.length > FAULTS_SHOWN">And {{ check.faults.length - FAULTS_SHOWN }} more.</p>
    </template>
    <template #actions><AppButton size="small" :busy="checking.busy" @click="run">Check again</AppButton></template>
  </AppNotice>
</template>
