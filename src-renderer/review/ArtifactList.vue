<script setup lang="ts">
import { computed, ref } from 'vue'
import { outcomeSummary, outcomeText, type Shade, SHADE_TITLES } from '@shared/artifact-outcomes'
import { channelsText, measureText, spanText } from '@shared/review-wording'
import type { Span } from '@shared/span'
import { AppButton, CheckField, StatusBadge, type Tone } from '../design'
import { useReviewSession } from './review-session'

interface Entry extends Span {
  /** The same after a mark has changed what is kept. */
  key: string
  reason: string
  channels: string[]
  shade: Shade
  title: string
  measured: string
  why: string
  advice: string
}

const PAGE = 50
const TONES: Record<Shade, Tone> = { 'left-out': 'bad', kept: 'fair', unused: 'neutral' }

const reviewSession = useReviewSession()
const { rateHz } = reviewSession.inspection
const mild = computed(() => reviewSession.timeline.artifacts.filter(({ severity }) => severity === 'fair').length)
const onlyMild = computed(() => mild.value === reviewSession.timeline.artifacts.length)
const withMild = ref(false)
const limit = ref(PAGE)
const chosen = ref<string | null>(null)

const listed = computed((): Entry[] => {
  const { artifacts, otherExclusions } = reviewSession.timeline
  const found = artifacts
    .filter(({ severity }) => severity === 'bad' || withMild.value || onlyMild.value)
    .map((artifact) => ({
      ...artifact,
      ...outcomeSummary(artifact),
      reason: artifact.severity === 'fair' ? `${artifact.reason} (mild)` : artifact.reason,
      measured: measureText(artifact),
      why: outcomeText(artifact, rateHz),
    }))
  const others = otherExclusions.map(({ start, end, reason: why }) => ({
    ...{ start, end, why, reason: 'Other signal', channels: [], measured: '', advice: '' },
    shade: 'left-out' as const,
    title: SHADE_TITLES['left-out'],
  }))
  return [...others, ...found]
    .map((entry) => ({ ...entry, key: JSON.stringify([entry.start, entry.reason, entry.channels]) }))
    .sort((a, b) => a.start - b.start)
})

function choose(entry: Entry): void {
  chosen.value = entry.key
  reviewSession.show(entry, entry.channels.length === 1 ? entry.channels[0] : null)
}
</script>

<template>
  <p v-if="listed.length === 0" class="muted">The checks found no artifacts. Look through the traces, then approve.</p>
  <CheckField v-else-if="mild > 0 && !onlyMild" v-model="withMild" class="small" :label="`Also list ${mild} mild`" />
  <ul class="plain-list">
    <li v-for="entry in listed.slice(0, limit)" :key="entry.key">
      <button type="button" :aria-current="entry.key === chosen" @click="choose(entry)">
        <span class="head">
          <strong>{{ entry.reason }}</strong>
          <StatusBadge :tone="TONES[entry.shade]">{{ entry.title }}</StatusBadge>
        </span>
        <span class="small muted numeric">{{ spanText(entry, rateHz) }} · {{ channelsText(entry.channels) }}</span>
        <span v-if="entry.measured" class="small muted numeric">{{ entry.measured }}</span>
        <span v-if="entry.why" class="small">{{ entry.why }}</span>
        <span v-if="entry.key === chosen && entry.advice" class="small">{{ entry.advice }}</span>
      </button>
    </li>
  </ul>
  <AppButton v-if="listed.length > limit" size="small" @click="limit += PAGE">Show more</AppButton>
</template>

<style scoped>
button[aria-current] {
  display: grid;
  width: 100%;
  padding: 6px 8px;
  border: 0;
  border-radius: var(--radius-small);
  background: none;
  text-align: left;
  outline-offset: -2px;
  cursor: pointer;
}
button[aria-current]:hover {
  background: var(--sunken);
}
button[aria-current='true'] {
  box-shadow: inset 0 0 0 1px var(--accent);
}
ul {
  margin: 0 -8px;
}
.head {
  display: flex;
  align-items: start;
  justify-content: space-between;
  gap: 6px;
  font-size: 13px;
}
</style>
