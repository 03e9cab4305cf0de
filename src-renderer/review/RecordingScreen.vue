<script setup lang="ts">
import { ChevronLeft, ChevronRight, FileText, List } from 'lucide-static'
import { computed, nextTick, onMounted } from 'vue'
import type { QueueEntry } from '@shared/review'
import { TASK_TITLES } from '@shared/tasks'
import { call } from '../bridge/client'
import { download } from '../bridge/download'
import { useAction } from '../bridge/work'
import { AppButton, AppScreen, counted, formatDateTime, formatDuration, ProblemNotice } from '../design'
import ExportButton from '../export/ExportButton.vue'
import HeldVisitNotice from '../people/HeldVisitNotice.vue'
import { prefersNegativeUp } from './display'
import { useOpening } from './opening'
import RecordingPanes from './RecordingPanes.vue'

/** `entries` is the queue as it stood when this opened, so that signing off does not shift what comes next. */
const { entries } = defineProps<{ entries: QueueEntry[] }>()
const position = defineModel<number>({ required: true })
defineEmits<{ close: [] }>()

const entry = computed(() => entries[position.value])
const { shown, problem, reload } = useOpening(() => entry.value)
const checked = computed(() => (shown.value?.checked ? shown.value.recording : null))
const checking = computed(() => !checked.value && !problem.value)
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
      <ExportButton :person-id="entry.personId" :recording-uid="entry.uid" :disabled="checking" />
      <AppButton :icon="FileText" :busy="reporting.busy" :disabled="checking" @click="report">Save report</AppButton>
      <AppButton :icon="List" @click="$emit('close')">Back to the queue</AppButton>
      <template v-if="entries.length > 1">
        <AppButton :icon="ChevronLeft" label="Previous recording" @click="step(-1)" />
        <span class="muted small numeric">{{ position + 1 }} of {{ entries.length }}</span>
        <AppButton :icon="ChevronRight" label="Next recording" @click="step(1)" />
      </template>
    </template>
    <ProblemNotice :problem="problem ?? reporting.problem" />
    <HeldVisitNotice
      v-if="checked?.entry.heldBecause"
      :person-id="checked.entry.personId"
      :visit="checked.entry.visit"
      :reason="checked.entry.heldBecause"
      @confirmed="reload()"
      @removed="$emit('close')"
    />
    <RecordingPanes
      v-if="shown"
      :key="`${entry.uid} ${shown.recording.entry.heldBecause}`"
      :opened="shown.recording"
      :checked="shown.checked"
      :montages="shown.montages"
    />
    <p v-else-if="!problem" class="muted" role="status">Opening the recording and checking its signal…</p>
  </AppScreen>
</template>
