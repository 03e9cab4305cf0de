<script setup lang="ts">
import { computed } from 'vue'
import { TIME_APART, intervalText, percentText } from '@shared/evaluation'
import { METHOD_FACTS, METHOD_IDS } from '@shared/methods'
import { AppCard } from '../design'
import { useMeasurements } from './measurements'

const COLUMNS = {
  eer: 'Equal error rate',
  twoStageFmr: 'False accept rate',
  twoStageFnmr: 'False reject rate',
  rank1: 'Rank-1',
} as const

const measurements = useMeasurements()
const rows = computed(() =>
  METHOD_IDS.flatMap((id) => {
    const outcome = measurements.outcomes[id]
    return outcome ? [{ id, evaluation: null, refusal: null, ...outcome }] : []
  }),
)
</script>

<template>
  <AppCard title="Methods side by side" hint="Choose a method for its details." flush>
    <table class="table numeric">
      <thead>
        <tr>
          <th scope="col">Method</th>
          <th v-for="title in COLUMNS" :key="title" scope="col">{{ title }}</th>
          <th scope="col">Refused probes, people</th>
          <th scope="col">Recorded</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, evaluation, refusal } in rows" :key="id" :class="{ selected: id === measurements.shown }">
          <template v-if="evaluation">
            <td>
              <button
                class="link"
                type="button"
                :aria-pressed="id === measurements.shown"
                @click="measurements.shown = id"
              >
                {{ METHOD_FACTS[id].title }}
              </button>
            </td>
            <td v-for="(_, measure) in COLUMNS" :key="measure">
              {{ percentText(evaluation[measure]) }}
              <div class="small muted">{{ intervalText(evaluation.intervals[measure]) }}</div>
            </td>
            <td>{{ percentText(evaluation.failureToAcquire) }}, {{ percentText(evaluation.failureToEnroll) }}</td>
            <td>{{ TIME_APART[evaluation.timeApart].title }}</td>
          </template>
          <template v-else>
            <td>{{ METHOD_FACTS[id].title }}</td>
            <td class="muted" colspan="6">{{ refusal }}</td>
          </template>
        </tr>
      </tbody>
    </table>
  </AppCard>
</template>
