<script setup lang="ts">
import { computed, ref } from 'vue'
import { call, on } from '../bridge/client'
import { useJob, useQuery } from '../bridge/work'
import { AppButton, AppNotice, JobProgress, counted } from '../design'
import { useSettings } from './settings'

/** Offers to finish a change of method that was cancelled, or that the store's absence cut short. */
const settings = useSettings()
const rebuilding = useJob()
const leftBehind = ref('')
const page = useQuery(() => call('people.list', {}))
const behind = computed(
  () => page.data?.people.filter(({ method }) => method !== null && method !== settings.current.method).length ?? 0,
)

// Each rebuilt template is a change, so the list is read again only once they have stopped.
let timer: ReturnType<typeof setTimeout> | undefined
const settled = ref(true)
function readSoon(): void {
  settled.value = false
  clearTimeout(timer)
  timer = setTimeout(() => void page.reload().then(() => (settled.value = true)), 1000)
}
on('people.changed', readSoon)
on('settings.changed', readSoon)
on('progress', readSoon)

async function rebuild(job: string): Promise<void> {
  const change = await call('settings.update', { changes: { method: settings.current.method }, job })
  leftBehind.value = [...new Set(change.leftBehind.map(({ reason }) => reason))].join(' ')
}
</script>

<template>
  <AppNotice v-if="behind > 0 && settled && !rebuilding.busy">
    {{ counted(behind, 'person has', 'people have') }} a template of another method. {{ leftBehind }}
    <template #actions><AppButton size="small" @click="rebuilding.run(rebuild)">Rebuild</AppButton></template>
  </AppNotice>
  <JobProgress :job="rebuilding" label="Rebuilding templates" />
</template>
