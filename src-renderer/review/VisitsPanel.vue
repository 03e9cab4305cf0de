<script setup lang="ts">
import { computed, ref } from 'vue'
import { densityAt, pooled } from '@shared/bands'
import { TASK_TITLES, type TaskId } from '@shared/tasks'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, AppNotice, ChartView, formatDateTime, palette, ProblemNotice, SelectField } from '../design'
import { spectrumChart, spectrumPoints, strongCurve } from './charts'
import ElectrodePicker from './ElectrodePicker.vue'
import { underMarks, useReviewSession } from './review-session'

const DASHES = [
  [7, 3],
  [2, 3],
  [10, 3, 2, 3],
]

const reviewSession = useReviewSession()
const visits = useQuery(() => underMarks(reviewSession, (input) => call('review.visits', input)))
const task = ref<TaskId | null>(null)

const taskOptions = computed(() => {
  const recorded = new Set((visits.data ?? []).flatMap(({ tasks }) => tasks.map((each) => each.task)))
  return [{ value: null, label: 'All tasks' }, ...[...recorded].map((value) => ({ value, label: TASK_TITLES[value] }))]
})

const curves = computed(() =>
  (visits.data ?? []).flatMap(({ visit, at, tasks }, index) => {
    const spectra = pooled(tasks.filter((each) => (task.value ?? each.task) === each.task).map((each) => each.spectra))
    const density = densityAt(spectra, reviewSession.electrode)
    if (!density) return []
    const label = `${formatDateTime(at)}${spectra.withArtifacts ? ', with artifacts' : ''}`
    if (visit === reviewSession.entry.visit) return strongCurve(`This visit, ${label}`, spectrumPoints(density))
    const others = palette.value.series.slice(1)
    const curve = strongCurve(label, spectrumPoints(density), others[index % others.length])
    return { ...curve, borderDash: DASHES[index % DASHES.length] }
  }),
)
const config = computed(() => spectrumChart(curves.value))
</script>

<template>
  <AppCard
    class="grow"
    title="Visits compared"
    :hint="visits.data ? 'The spectrum of each visit, without the worst artifacts.' : 'Computing…'"
  >
    <template #actions>
      <SelectField v-model="task" label="Task to compare" hide-label :options="taskOptions" />
      <ElectrodePicker />
    </template>
    <ProblemNotice :problem="visits.problem" />
    <AppNotice v-if="visits.data && curves.length < 2">
      No other visit has this electrode and task. Once the operator adds one, it is drawn here too.
    </AppNotice>
    <ChartView
      v-if="visits.data"
      :config
      :label="`Spectrum of ${reviewSession.electrode} in ${curves.length} visits`"
    />
  </AppCard>
</template>
