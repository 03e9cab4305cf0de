<script setup lang="ts">
import { ChartSpline, Play } from 'lucide-static'
import { computed, ref } from 'vue'
import { ERROR_TERMS } from '@shared/evaluation'
import { METHOD_FACTS, METHOD_IDS, type MethodId } from '@shared/methods'
import { useJob } from '../bridge/work'
import { AppButton, AppCard, ChoiceGroup, EmptyState, JobProgress, SelectField } from '../design'
import EvaluationView from './EvaluationView.vue'
import { useMeasurements } from './measurements'
import MethodTable from './MethodTable.vue'
import SelectionFields from './SelectionFields.vue'

const SOURCES = [
  { value: 'station', label: 'This station’s people' },
  { value: 'dataset', label: 'A dataset' },
] as const
const METHODS = [
  ...METHOD_IDS.map((value) => ({ value, label: METHOD_FACTS[value].title })),
  { value: 'all' as const, label: 'All methods, side by side' },
]
const RATES = [0.05, 0.01, 0.001].map((value) => ({ value, label: `Target: ${100 * value} % false accepts` }))

const measurements = useMeasurements()
const method = ref<MethodId | 'all'>('fusion')
const fmr = ref(0.01)
const job = useJob()

const result = computed(() => {
  const outcome = measurements.outcomes[measurements.shown]
  return outcome && 'evaluation' in outcome ? outcome : null
})

function measure(): void {
  void job.run((name) => measurements.evaluate(name, method.value === 'all' ? METHOD_IDS : [method.value], fmr.value))
}
</script>

<template>
  <AppCard>
    <form class="stack" @submit.prevent="measure">
      <div class="row">
        <ChoiceGroup v-model="measurements.sourceKind" label="Measure on" :options="SOURCES" />
        <span class="grow" />
        <SelectField v-model="method" label="Method" hide-label :options="METHODS" />
        <SelectField v-model="fmr" label="Target false accept rate" hide-label :options="RATES" />
        <AppButton kind="primary" type="submit" :icon="Play" :busy="job.busy">Measure</AppButton>
      </div>
      <SelectionFields v-if="measurements.sourceKind === 'dataset'" />
      <JobProgress :job label="Measuring" />
      <p class="small muted">{{ ERROR_TERMS }}</p>
    </form>
  </AppCard>
  <MethodTable v-if="Object.keys(measurements.outcomes).length > 1" />
  <EvaluationView v-if="result" :result />
  <EmptyState
    v-else
    :icon="ChartSpline"
    title="Nothing measured yet"
    text="Choose whose recordings to use, and press Measure. A third of the people at a time act as impostors, and the rest are enrolled again and tested on their later recordings."
  />
</template>
