<script setup lang="ts">
import { ChevronLeft, ChevronRight, FileText, List } from 'lucide-static'
import { computed, nextTick, onMounted } from 'vue'
import type { QueueEntry } from '@shared/review'
import { TASK_TITLES } from '@shared/tasks'
import { call } from '../bridge/client'
import { download } from '../bridge/download'
import { useAction, useQuery } from '../bridge/work'
import { AppButton, AppScreen, counted, formatDateTime, formatDuration, ProblemNotice } from '../design'
import ExportButton from '../export/ExportButton.vue'
import HeldVisitNotice from '../people/HeldVisitNotice.vue'
import { prefersNegativeUp } from './display'
import RecordingPanes from './RecordingPanes.vue'

/** `entries` is the queue as it stood when this opened, so that signing off does not shift what comes next. */
const { entries } = defineProps<{ entries: QueueEntry[] }>()
const position = defineModel<number>({ required: true })
defineEmits<{ close: [] }>()

const entry = computed(() => entries[position.value])
const opened = useQuery(async () => {
  const [recording, montages] = await Promise.all([
    call('review.open', { uid: entry.value.uid }),
    call('review.montages'),
  ])
  return { recording, montages }
})
const recording = computed(() => opened.data?.recording)
const reporting = useAction()

const lead = computed(() => {
  const { personName, personId, recordedAt, seconds, electrodes, source } = entry.value
  const facts = [formatDateTime(recordedAt), formatDuration(seconds), counted(electrodes, 'electrode'), source]
  return (personName ? [personId, ...facts] : facts).join(' · ')
})

function report(): Promise<boolean> {
  return reporting.run(async () => {
    const { personId: id, purpose, visit } = entry.value
    const request = { id, negativeUp: prefersNegativeUp(), ...(purpose !== 'enrollment' && { visit }) }
    const { fileName, html } = await call('review.report', request)
    download(fileName, html, 'text/html')
  })
}

const step = (by: number): void => void (position.value = (position.value + by + entries.length) % entries.length)

onMounted(() => nextTick(() => document.querySelector('h1')?.focus()))
</script>

<template>
  <AppScreen :title="`${entry.personName || entry.personId}: ${TASK_TITLES[entry.task]}`" :lead>
    <template #actions>
      <ExportButton :person-id="entry.personId" :recording-uid="entry.uid" />
      <AppButton :icon="FileText" :busy="reporting.busy" @click="report">Save report</AppButton>
      <AppButton :icon="List" @click="$emit('close')">Back to the queue</AppButton>
      <template v-if="entries.length > 1">
        <AppButton :icon="ChevronLeft" label="Previous recording" @click="step(-1)" />
        <span class="muted small numeric">{{ position + 1 }} of {{ entries.length }}</span>
        <AppButton :icon="ChevronRight" label="Next recording" @click="step(1)" />
      </template>
    </template>
    <ProblemNotice :problem="opened.problem ?? reporting.problem" />
    <HeldVisitNotice
      v-if="recording?.entry.heldBecause"
      :person-id="recording.entry.personId"
      :visit="recording.entry.visit"
      :reason="recording.entry.heldBecause"
      @confirmed="opened.reload()"
      @removed="$emit('close')"
    />
    <RecordingPanes
      v-if="opened.data && recording?.entry.uid === entry.uid"
      :key="`${entry.uid} ${recording.entry.heldBecause}`"
      :opened="recording"
      :montages="opened.data.montages"
    />
    <p v-else-if="!opened.problem" class="muted" role="status">Opening the recording and checking its signal…</p>
  </AppScreen>
</template>
