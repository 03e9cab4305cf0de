<script setup lang="ts">
import { Ban, Check } from 'lucide-static'
import type { QualityStatus } from '@shared/quality'
import type { Mark } from '@shared/review'
import { channelVerdict, measureText } from '@shared/review-wording'
import { AppButton, capitalised, StatusBadge } from '../design'
import { useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const order = ['bad', 'fair', 'good']
const channels = [...reviewSession.inspection.channels].sort(
  (a, b) => order.indexOf(a.status) - order.indexOf(b.status),
)
const VERDICTS = [
  { verdict: 'bad', icon: Ban },
  { verdict: 'good', icon: Check },
] as const

/** Said wherever the badge alone would mislead. */
function useText(name: string, status: QualityStatus): string {
  const unused = reviewSession.explanation.unusedElectrodes.find((electrode) => electrode.name === name)
  if (unused) return `${unused.label}.`
  const bad = (channelVerdict(reviewSession.review.marks, name) ?? status) === 'bad'
  return bad && !reviewSession.usage.reason ? 'Still used. Mark it bad to leave it out.' : ''
}

/** Pressing a pressed button undoes its mark. */
function toggle(channel: string, verdict: Mark['verdict']): void {
  if (reviewSession.saving.busy) return
  const last = reviewSession.review.marks.filter((mark) => mark.span === null && mark.channel === channel).at(-1)
  void (last?.verdict === verdict ? reviewSession.undo(last.id) : reviewSession.mark({ verdict, span: null, channel }))
}
</script>

<template>
  <ul class="plain-list">
    <li v-for="{ name, status, findings } in channels" :key="name">
      <div class="head">
        <strong>{{ name }}</strong>
        <span class="grow">
          <StatusBadge
            v-if="channelVerdict(reviewSession.review.marks, name)"
            :tone="channelVerdict(reviewSession.review.marks, name)!"
          >
            Marked {{ channelVerdict(reviewSession.review.marks, name) }}
          </StatusBadge>
          <StatusBadge v-else :tone="status">{{ capitalised(status) }}</StatusBadge>
        </span>
        <AppButton
          v-for="{ verdict, icon } in VERDICTS"
          :key="verdict"
          kind="quiet"
          size="small"
          :icon
          :label="`Mark ${name} ${verdict}`"
          :aria-pressed="channelVerdict(reviewSession.review.marks, name) === verdict"
          @click="toggle(name, verdict)"
        />
      </div>
      <p v-if="useText(name, status)" class="small">
        <strong>{{ useText(name, status) }}</strong>
      </p>
      <p v-for="(found, index) in findings" :key="found.check" class="small">
        {{ found.reason }}: <span class="muted">{{ measureText(found) }}. {{ index === 0 ? found.advice : '' }}</span>
      </p>
    </li>
  </ul>
  <p class="small muted">
    An electrode marked bad is left out of this recording. If the template cannot do without it, the whole recording is
    left out.
  </p>
</template>

<style scoped>
li {
  padding: 4px 0;
  border-bottom: 1px solid var(--line);
}
.head {
  display: flex;
  align-items: center;
  gap: 2px;
}
strong {
  min-width: 42px;
  padding-right: 4px;
}
</style>
