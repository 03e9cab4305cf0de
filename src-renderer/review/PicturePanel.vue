<script setup lang="ts">
import { ImageOff } from 'lucide-static'
import { computed } from 'vue'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, ChartView, counted, EmptyState, palette, ProblemNotice } from '../design'
import { type Curve, faintCurve, lineChart, strongCurve } from './charts'
import ElectrodePicker from './ElectrodePicker.vue'
import { underMarks, useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const average = useQuery(() => underMarks(reviewSession, (input) => call('review.pictures', input)))

const config = computed(() => {
  const { channels, rateHz } = average.data ?? { channels: [], rateHz: 1 }
  const curves = channels.flatMap(({ name, microvolts, standardError }): Curve[] => {
    const points = (errors: number): Curve['data'] =>
      Array.from(microvolts, (value, at) => ({ x: (1000 * at) / rateHz, y: value + errors * standardError[at] }))
    if (name !== reviewSession.electrode) return [faintCurve(points(0))]
    const band = { borderWidth: 0, backgroundColor: `${palette.value.accent}33` }
    return [strongCurve(name, points(0)), { ...band, data: points(1), fill: '+1' }, { ...band, data: points(-1) }]
  })
  return lineChart(curves, 'ms from the picture’s onset', 'µV, positive up')
})

const hint = computed(() => {
  if (!average.data) return 'Computing…'
  const { used, shown } = average.data
  return `${used} of ${counted(shown, 'picture')}, low-pass 30 Hz, with one standard error. The other electrodes are grey.`
})
</script>

<template>
  <AppCard class="grow" title="Mean response to pictures" :hint>
    <template #actions><ElectrodePicker /></template>
    <ProblemNotice :problem="average.problem" />
    <ChartView
      v-if="average.data?.used"
      :config
      :label="`Mean response of ${reviewSession.electrode} in the second after a picture`"
    />
    <EmptyState
      v-else-if="average.data"
      :icon="ImageOff"
      title="Nothing to average"
      :text="
        average.data.shown > 0
          ? 'Every picture falls in signal that is left out. Mark some of it good, or order a retake.'
          : 'This recording has no picture markers. Open one made with the picture protocol.'
      "
    />
  </AppCard>
</template>
