<script setup lang="ts">
import { Download } from 'lucide-static'
import { computed } from 'vue'
import type { EvaluationResult } from '@shared/contract/accuracy'
import {
  MEANINGLESS_RATES,
  MEASURES,
  MEASURE_IDS,
  TIME_APART,
  causeLines,
  intervalText,
  neighboursText,
  percentText,
  refusalsText,
  secondsText,
} from '@shared/evaluation'
import { detChart, scoreChart } from '@shared/evaluation-charts'
import { METHOD_FACTS } from '@shared/methods'
import { download } from '../bridge/download'
import { AppButton, AppCard, AppNotice, ChartView, StatusBadge } from '../design'
import { detConfig, scoresConfig } from './chart-configs'
import { useMeasurements } from './measurements'

const HEADLINES = {
  eer: 'Equal error rate, one trial',
  twoStageFmr: 'False accept rate',
  twoStageFnmr: 'False reject rate',
  rank1: 'Right person ranked first',
} as const

const { result } = defineProps<{ result: EvaluationResult }>()
const measurements = useMeasurements()
const evaluation = computed(() => result.evaluation)
const apart = computed(() => TIME_APART[evaluation.value.timeApart])
const notices = computed(() => [
  ...(evaluation.value.refusals.tooMany ? [] : causeLines(evaluation.value).map((line) => `Refused ${line}`)),
  ...evaluation.value.notices,
  apart.value.caveat,
])
const det = computed(() =>
  detConfig(
    Object.values(measurements.outcomes).flatMap((outcome) => ('evaluation' in outcome ? outcome.evaluation : [])),
    evaluation.value,
  ),
)
const scores = computed(() => scoreChart(evaluation.value))
const distributions = computed(() => scoresConfig(scores.value))
</script>

<template>
  <AppCard
    :title="`${METHOD_FACTS[evaluation.method].title} · ${evaluation.title}`"
    :hint="`${evaluation.electrodes.length} electrodes; ${refusalsText(evaluation)}. Intervals are 95 %, from resampling people.`"
  >
    <template #actions>
      <StatusBadge :tone="evaluation.timeApart === 'different-days' ? 'info' : 'fair'">{{ apart.title }}</StatusBadge>
      <AppButton size="small" :icon="Download" @click="download('accuracy.html', result.report, 'text/html')"
        >Report</AppButton
      >
      <AppButton size="small" :icon="Download" @click="download('scores.csv', result.scoresCsv, 'text/csv')"
        >Scores</AppButton
      >
    </template>
    <AppNotice v-if="evaluation.refusals.tooMany" tone="bad" :title="`${refusalsText(evaluation)}.`">
      {{ MEANINGLESS_RATES }}
      <p v-for="line in causeLines(evaluation)" :key="line">{{ line }}</p>
    </AppNotice>
    <dl :class="['columns headlines numeric', { muted: evaluation.refusals.tooMany }]">
      <div v-for="(title, id) in HEADLINES" :key="id">
        <dt class="muted small">{{ title }}</dt>
        <dd>
          <strong>{{ percentText(evaluation[id]) }}</strong>
          <span class="muted small">{{ intervalText(evaluation.intervals[id]) }}</span>
        </dd>
      </div>
    </dl>
    <AppNotice
      :tone="evaluation.neighbours.breaksPromise ? 'fair' : 'info'"
      title="People recorded one after the other."
    >
      {{ neighboursText(evaluation) }}
    </AppNotice>
    <AppNotice :tone="evaluation.timeApart === 'different-days' ? 'info' : 'fair'">
      <p v-for="notice in notices" :key="notice">{{ notice }}</p>
    </AppNotice>
  </AppCard>
  <div class="columns">
    <AppCard title="Detection error trade-off" :hint="`Single trials; lower left is better. ${apart.title}.`">
      <ChartView :config="det" :height="250" :label="detChart(evaluation).label" />
    </AppCard>
    <AppCard title="Scores" :hint="`Single trials, with each fold’s threshold. ${apart.title}.`">
      <ChartView :config="distributions" :height="250" :label="scores.label" />
    </AppCard>
  </div>
  <AppCard title="All figures" :hint="`${apart.title}. ${secondsText(evaluation)}`" flush>
    <table class="table numeric">
      <thead>
        <tr>
          <th v-for="title in ['Measure', 'Rate', 'Interval', 'Meaning']" :key="title" scope="col">{{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="id in MEASURE_IDS" :key="id">
          <td>{{ MEASURES[id].title }}</td>
          <td class="figure">
            <strong>{{ percentText(evaluation[id]) }}</strong>
          </td>
          <td class="figure">{{ intervalText(evaluation.intervals[id]) }}</td>
          <td class="muted">{{ MEASURES[id].meaning }}</td>
        </tr>
      </tbody>
    </table>
  </AppCard>
</template>

<style scoped>
.headlines strong {
  margin-right: 8px;
  font-size: 24px;
  letter-spacing: -0.02em;
}
.figure {
  white-space: nowrap;
}
</style>
