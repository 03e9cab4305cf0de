<script setup lang="ts">
import { computed } from 'vue'
import type { EvidenceStep } from '@shared/decision'
import { counted, formatNumber } from '../design'
import { rangeAround } from './score-range'

/** `columns` leaves room for trials that may yet come. */
const { evidence, columns = 0 } = defineProps<{ evidence: EvidenceStep[]; columns?: number }>()

const count = computed(() => Math.max(columns, evidence.length))
const range = computed(() =>
  rangeAround(
    evidence.flatMap(({ score, accept, reject }) => [score, accept, reject]),
    0.3,
  ),
)
/** Percent from the top. */
const depth = (value: number): number => (100 * (range.value.high - value)) / (range.value.high - range.value.low)
const line = computed(() =>
  evidence.map(({ score }, at) => `${(100 * (at + 0.5)) / count.value},${depth(score)}`).join(' '),
)
const summary = computed(() =>
  evidence
    .map(
      ({ score, accept }, at) =>
        `After ${counted(at + 1, 'trial')}, ${formatNumber(score)} where ${formatNumber(accept)} accepts.`,
    )
    .join(' '),
)
</script>

<template>
  <figure class="stack tight numeric" :style="{ '--columns': count }">
    <div class="plot columns-of-trials" role="img" :aria-label="`The score, trial by trial. ${summary}`">
      <div v-for="({ accept, reject }, at) in evidence" :key="at" class="zones">
        <span class="tone-good" :style="{ height: `${depth(accept)}%` }" />
        <span class="tone-fair" :style="{ height: `${Math.max(0, depth(reject) - depth(accept))}%` }" />
        <span class="tone-bad grow" />
      </div>
      <div v-for="at in count - evidence.length" :key="`next-${at}`" class="zones later" />
      <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polyline :points="line" /></svg>
      <span
        v-for="({ score }, at) in evidence"
        :key="`score-${at}`"
        class="score"
        :style="{ left: `${(100 * (at + 0.5)) / count}%`, top: `${depth(score)}%` }"
        >{{ formatNumber(score) }}</span
      >
    </div>
    <div class="columns-of-trials small muted" aria-hidden="true">
      <span v-for="number in count" :key="number">Trial {{ number }}</span>
    </div>
    <figcaption class="row small">
      <span class="key tone-good">Accept</span>
      <span class="key tone-fair">Another trial</span>
      <span class="key tone-bad">Reject</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  flex: none;
  margin: 0;
}
.columns-of-trials {
  display: grid;
  grid-template-columns: repeat(var(--columns), minmax(0, 1fr));
  text-align: center;
}
.plot {
  position: relative;
  height: 130px;
}
.zones {
  display: flex;
  flex-direction: column;
  margin: 0 2px;
  overflow: hidden;
  border-radius: 6px;
}
.zones span,
.key::before {
  background: color-mix(in srgb, var(--tone) 30%, var(--wash));
}
.later {
  background: var(--sunken);
}
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
polyline {
  fill: none;
  stroke: var(--text);
  stroke-width: 2;
  vector-effect: non-scaling-stroke;
}
.score {
  position: absolute;
  padding: 0 6px;
  border-radius: 6px;
  background: var(--text);
  color: var(--surface);
  font-size: 12px;
  font-weight: 600;
  translate: -50% -50%;
}
figcaption {
  justify-content: center;
  gap: 16px;
}
.key::before {
  content: '';
  display: inline-block;
  width: 10px;
  height: 10px;
  margin-right: 6px;
  border-radius: 3px;
}
</style>
