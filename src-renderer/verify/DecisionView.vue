<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'
import type { Decision } from '@shared/decision'
import { METHOD_FACTS } from '@shared/methods'
import ErrorRateWords from '../capture/ErrorRateWords.vue'
import EvidenceChart from '../capture/EvidenceChart.vue'
import OutcomeHeading from '../capture/OutcomeHeading.vue'
import { AppCard, AppNotice, StatusBadge, formatNumber } from '../design'
import { templateAge } from '../people/person'
import SourceBadge from '../signal/SourceBadge.vue'
import NextSteps from './NextSteps.vue'
import PublishedRule from './PublishedRule.vue'
import RetryCountdown from './RetryCountdown.vue'
import ScoreScale from './ScoreScale.vue'
import { headlineOf, stageWords, zonesOf } from './wording'

/** The default slot holds the buttons for what to do next, and `request` what the station still asks for. */
defineProps<{ decision: Decision }>()
const card = useTemplateRef('card')
// Where the panes are stacked, it appears below the form and out of sight.
onMounted(() => card.value?.$el.scrollIntoView({ block: 'nearest' }))
</script>

<template>
  <AppCard ref="card" aria-label="Decision">
    <OutcomeHeading class="heading" v-bind="headlineOf(decision)">
      <SourceBadge :source="decision.source" :origin="decision.origin" />
      <StatusBadge v-if="decision.provisional" tone="fair">Provisional</StatusBadge>
    </OutcomeHeading>
    <div class="details stack scroll grow" tabindex="0" role="group" aria-label="Details of the decision">
      <RetryCountdown v-if="decision.retryAfterSeconds" :seconds="decision.retryAfterSeconds" />
      <p v-if="decision.outcome === 'retake'" class="muted">
        Nothing was decided. Fix the cause, then press Start again.
      </p>
      <AppNotice v-for="notice in decision.notices" :key="notice" tone="fair">{{ notice }}</AppNotice>
      <slot name="request" />
      <NextSteps :decision />
      <div v-if="decision.stage && decision.score !== null && decision.thresholds" class="stack">
        <p>{{ stageWords(decision) }}</p>
        <EvidenceChart v-if="decision.evidence.length > 1" :evidence="decision.evidence" />
        <ScoreScale
          v-else
          :score="decision.score"
          :zones="zonesOf(decision.stage, decision.score, decision.thresholds)"
        />
      </div>
      <div v-if="decision.candidates.length > 0" class="stack tight">
        <h3>Closest people</h3>
        <ol class="plain-list row">
          <li v-for="{ id, score } in decision.candidates" :key="id" class="candidate small numeric">
            <strong>{{ id }}</strong> {{ formatNumber(score) }}
          </li>
        </ol>
      </div>
      <PublishedRule v-if="decision.published" :published="decision.published" />
      <ErrorRateWords
        v-if="decision.errorRates"
        :rates="decision.errorRates"
        :simulated="decision.source === 'simulated'"
      />
    </div>
    <slot name="offer" />
    <div class="row">
      <slot />
      <p v-if="decision.method" class="grow small muted method">
        {{ METHOD_FACTS[decision.method].title }}
        <template v-if="decision.templateAgeDays !== null"> · {{ templateAge(decision.templateAgeDays) }}</template>
      </p>
    </div>
  </AppCard>
</template>

<style scoped>
.details {
  gap: 20px;
  padding: 4px 2px;
}
.candidate {
  padding: 3px 9px;
  border-radius: 6px;
  background: var(--sunken);
}
.method {
  text-align: right;
}
.heading {
  flex-wrap: wrap;
}
.heading > :deep(.grow) {
  flex-basis: 220px;
}
</style>
