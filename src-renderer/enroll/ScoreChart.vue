<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import { computed } from 'vue'
import type { EnrollmentResult, ThresholdPair } from '@shared/decision'
import { scoreDistribution } from '../capture/score-distribution'
import { rangeAround } from '../capture/score-range'
import { ChartView, counted, formatNumber, formatPercent, palette } from '../design'
import { histogram } from './histogram'

const BINS = 36

const { result, thresholds } = defineProps<{ result: EnrollmentResult; thresholds: ThresholdPair }>()

function threshold(value: number, words: string, side: -1 | 1): AnnotationOptions {
  const { text, surface } = palette.value
  return {
    type: 'line',
    scaleID: 'x',
    value,
    borderColor: text,
    borderWidth: 1.25,
    borderDash: side < 0 ? [4, 3] : [],
    label: {
      display: true,
      content: [words, formatNumber(value)],
      position: 'start',
      xAdjust: 42 * side,
      padding: 3,
      color: text,
      backgroundColor: surface,
      font: { weight: 550 },
    },
  }
}

const config = computed((): ChartConfiguration<'line'> => {
  const { genuineScores, impostorScores } = result
  const range = rangeAround([...genuineScores, ...impostorScores, thresholds.accept, thresholds.reject], 0.25)
  const groups = [
    { kind: 'impostor', name: 'Impostor', scores: impostorScores },
    { kind: 'genuine', name: 'Genuine', scores: genuineScores },
  ] as const
  return {
    type: 'line',
    data: {
      datasets: groups
        .filter(({ scores }) => scores.length > 0)
        .map(({ kind, name, scores }) =>
          scoreDistribution(kind, `${name} (${counted(scores.length, 'score')})`, histogram(scores, range, BINS)),
        ),
    },
    options: {
      events: [],
      scales: {
        x: {
          type: 'linear',
          min: range.low,
          max: range.high,
          ticks: { includeBounds: false },
          grid: { display: false },
          title: { display: true, text: 'Score: higher is more alike' },
        },
        y: {
          beginAtZero: true,
          grace: '25%',
          ticks: { maxTicksLimit: 5, callback: (share) => formatPercent(Number(share), 0) },
        },
      },
      plugins: {
        legend: { position: 'bottom' },
        annotation: {
          annotations: [
            threshold(thresholds.reject, 'Reject under', -1),
            threshold(thresholds.accept, 'Accept from', 1),
          ],
        },
      },
    },
  }
})
</script>

<template>
  <ChartView
    :config
    :label="`Genuine and impostor scores. Reject under ${formatNumber(thresholds.reject)}, accept from ${formatNumber(thresholds.accept)}.`"
  />
</template>
