<script setup lang="ts">
import { computed } from 'vue'
import type { MeasureRequest } from '@shared/contract/review'
import type { Measurement } from '@shared/review'
import { byRecording } from '@shared/review-timeline'
import { durationText, instantText, isInstant, measurementText, microvoltsText } from '@shared/review-wording'
import type { Span } from '@shared/span'
import { TASK_TITLES } from '@shared/tasks'
import { call } from '../bridge/client'
import { displayOf } from './display'
import { type LatestAnswer, useLatestAnswer } from './latest-answer'
import { useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const { rateHz } = reviewSession.inspection

/** The selected electrode's row, or else the cursor's. An index, so that moving along a row measures nothing again. */
const selectionRow = computed(() => {
  const { rows } = reviewSession.montage
  const atCursor = reviewSession.cursor?.row ?? 0
  const isSelected = ({ channel }: { channel: number }): boolean =>
    reviewSession.names[channel] === reviewSession.selectedChannel
  return rows.some(isSelected) && !(rows[atCursor] && isSelected(rows[atCursor]))
    ? rows.findIndex(isSelected)
    : atCursor
})

/** Null for a span over several recordings, which have no signal between them. */
function requestFor(span: Span, rowIndex: number): MeasureRequest | null {
  const [first, second] = byRecording(reviewSession.timeline, span)
  const row = reviewSession.montage.rows[rowIndex]
  return first && !second && row
    ? { ...displayOf(first.on.recording, reviewSession.display), span: first.span, row }
    : null
}

/** The words are made with the answer, so that a value never stands beside another place's time. */
function useReadout(
  place: () => { span: Span; row: number } | null,
  words: (span: Span, label: string, measured: Measurement) => string,
): LatestAnswer<string> {
  return useLatestAnswer(
    () => {
      const { span, row = 0 } = place() ?? {}
      const request = span && requestFor(span, row)
      return request ? { span, request } : null
    },
    async ({ span, request }) => words(span, request.row.label, await call('review.measure', request)),
  )
}

function timeText(span: Span): string {
  const time = instantText(span.start / rateHz)
  const [own] = reviewSession.visit ? byRecording(reviewSession.timeline, span) : []
  return own ? `${time} (${TASK_TITLES[own.on.recording.entry.task]}, ${instantText(own.span.start / rateHz)})` : time
}

const cursor = useReadout(
  () =>
    reviewSession.cursor && {
      span: { start: reviewSession.cursor.sample, end: reviewSession.cursor.sample + 1 },
      row: reviewSession.cursor.row,
    },
  (span, label, { lowMicrovolts }) => `${timeText(span)} · ${label}: ${microvoltsText(lowMicrovolts)}`,
)
const selected = computed(() =>
  reviewSession.selection && !isInstant(reviewSession.selection) ? reviewSession.selection : null,
)
const lengthText = ({ start, end }: Span): string => durationText((end - start) / rateHz)
const selection = useReadout(
  () => selected.value && { span: selected.value, row: selectionRow.value },
  (span, label, measured) => `${lengthText(span)} · ${label}: ${measurementText(measured)}`,
)
</script>

<template>
  <div class="readout small numeric">
    <span class="muted">Cursor</span>
    <output aria-label="Cursor">{{ cursor.answer ?? cursor.problem?.message ?? 'Point at a trace' }}</output>
    <span class="muted">Selection</span>
    <output aria-label="Selection">{{
      selection.answer ?? selection.problem?.message ?? (selected ? lengthText(selected) : 'Drag across the traces')
    }}</output>
  </div>
</template>

<style scoped>
.readout {
  display: grid;
  grid-template-columns: 58px minmax(0, 1fr);
  gap: 0 8px;
  padding: 0 10px 4px;
}
span {
  font-size: 11px;
  line-height: 18px;
  text-align: right;
}
</style>
