<script setup lang="ts">
import type { Outcome } from '@shared/decision'
import type { PastDecision } from '@shared/people'
import { originInWords } from '@shared/source'
import { StatusBadge, type Tone, capitalised, formatDateTime, formatNumber } from '../design'

const OUTCOMES: Record<Outcome, { word: string; tone: Tone }> = {
  accept: { word: 'Accepted', tone: 'good' },
  reject: { word: 'Rejected', tone: 'bad' },
  retake: { word: 'Retake', tone: 'fair' },
  locked: { word: 'Locked', tone: 'fair' },
}

defineProps<{ history: PastDecision[] }>()
</script>

<template>
  <p v-if="history.length === 0" class="muted">
    No decisions yet. Each verification of this person will be listed here.
  </p>
  <table v-else class="table" aria-label="Decisions">
    <thead>
      <tr>
        <th>When</th>
        <th>Outcome</th>
        <th>Asked</th>
        <th>Source</th>
        <th class="numeric">Trials</th>
        <th class="numeric">Score</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ at, kind, outcome, stage, trials, score, source, origin, reason }, index) in history" :key="index">
        <td class="when">{{ formatDateTime(at) }}</td>
        <td>
          <StatusBadge :tone="OUTCOMES[outcome].tone">{{ OUTCOMES[outcome].word }}</StatusBadge>
          <p v-if="reason" class="small muted">{{ reason }}</p>
        </td>
        <td>{{ capitalised(kind) }}</td>
        <td>
          {{ capitalised(source) }}
          <p v-if="origin" class="small muted">{{ originInWords(origin) }}</p>
        </td>
        <td class="numeric">{{ formatNumber(trials ?? stage, 0) }}</td>
        <td class="numeric">{{ formatNumber(score) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.when {
  white-space: nowrap;
}
</style>
