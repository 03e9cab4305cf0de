<script setup lang="ts">
import { Scale } from 'lucide-static'
import { computed, ref } from 'vue'
import { ALPHA, asymmetry, BANDS } from '@shared/bands'
import { mirrorPairs } from '@shared/montages'
import { badChannels } from '@shared/review-wording'
import { TASK_TITLES } from '@shared/tasks'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, ChoiceGroup, EmptyState, formatNumber, ProblemNotice } from '../design'
import { underMarks, useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const visits = useQuery(() => underMarks(reviewSession, (input) => call('review.visits', input)))
const bandTitle = ref<string>(ALPHA.title)
const bands = BANDS.map(({ title }) => ({ value: title, label: title }))
const tasks = computed(() => visits.data?.find(({ visit }) => visit === reviewSession.entry.visit)?.tasks ?? [])

const rows = computed(() => {
  const band = BANDS.find(({ title }) => title === bandTitle.value) ?? ALPHA
  const bad = badChannels(reviewSession.inspection, reviewSession.review.marks)
  return mirrorPairs(reviewSession.names.filter((name) => !bad.includes(name))).map((pair) => ({
    ...pair,
    values: tasks.value.map(({ spectra }) => asymmetry(spectra, pair, band)),
  }))
})

const barOf = (value: number): Record<string, string> => ({
  left: `${50 + 50 * Math.min(0, value)}%`,
  width: `${50 * Math.abs(value)}%`,
})
</script>

<template>
  <AppCard
    class="grow"
    title="Left and right compared, by task"
    hint="(right − left) / (right + left) of band power in this visit."
  >
    <template #actions><ChoiceGroup v-model="bandTitle" label="Band" :options="bands" /></template>
    <ProblemNotice :problem="visits.problem" />
    <EmptyState
      v-if="rows.length === 0"
      :icon="Scale"
      title="No pair to compare"
      text="Asymmetry needs two working electrodes that mirror each other, such as C3 and C4."
    />
    <div v-else-if="visits.data" class="scroll grow" tabindex="0" role="group" aria-label="Asymmetry of each pair">
      <table class="table">
        <thead>
          <tr>
            <th scope="col">Left, right</th>
            <th v-for="{ task, spectra } in tasks" :key="task" class="task" scope="col">
              {{ TASK_TITLES[task] }}{{ spectra.withArtifacts ? ', with artifacts' : '' }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ left, right, values } in rows" :key="left">
            <th class="pair" scope="row">{{ left }}, {{ right }}</th>
            <td v-for="(value, task) in values" :key="task" class="task small">
              <div class="track">
                <span v-if="value !== null" :class="{ leftward: value < 0 }" :style="barOf(value)" />
              </div>
              {{ value !== null && value >= 0.005 ? '+' : '' }}{{ formatNumber(value) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-else-if="!visits.problem" class="muted grow">Computing…</p>
    <p v-if="rows.length > 0" class="muted small">
      A bar points to the side with more power. Uneven electrode contact can also cause a difference.
    </p>
  </AppCard>
</template>

<style scoped>
.table .task {
  text-align: center;
}
.pair {
  width: 100px;
  white-space: nowrap;
}
.track {
  position: relative;
  max-width: 320px;
  height: 12px;
  margin: 0 auto 2px;
  border-radius: 3px;
  background: linear-gradient(var(--line-strong), var(--line-strong)) center / 1px 100% no-repeat var(--sunken);
}
.track span {
  position: absolute;
  height: 100%;
  background: var(--series-1);
}
.track .leftward {
  background: var(--series-2);
}
@media (max-width: 1000px) {
  .scroll {
    flex: none;
  }
}
</style>
