<script setup lang="ts">
import { computed } from 'vue'
import { spanText } from '@shared/review-wording'
import { useReviewSession } from './review-session'
import { MARGIN } from './trace-scene'

/** The whole timeline, with what is left out and the part in view. Drag it to move. */
const reviewSession = useReviewSession()
const { viewport, inspection } = reviewSession
const leftOut = computed(() =>
  reviewSession.timeline.excluded.map(({ start, end }) => `M${start} 0H${end}V1H${start}Z`).join(''),
)
const percent = (samples: number): string => `${(100 * samples) / reviewSession.timeline.samples}%`

function point({ buttons, clientX, currentTarget, pointerId }: PointerEvent): void {
  if (buttons !== 1) return
  const strip = currentTarget as HTMLElement
  strip.setPointerCapture(pointerId)
  const { left, width } = strip.getBoundingClientRect()
  viewport.moveTo((reviewSession.timeline.samples * (clientX - left)) / width - (viewport.end - viewport.start) / 2)
}
</script>

<template>
  <div class="overview">
    <span class="muted" :style="{ width: `${MARGIN.left}px` }">{{
      reviewSession.checked ? 'Left out' : 'Checking…'
    }}</span>
    <div
      class="strip grow"
      :style="{ marginRight: `${MARGIN.right}px` }"
      role="img"
      :aria-label="`In view: ${spanText(viewport, inspection.rateHz)}`"
      @pointerdown="point"
      @pointermove="point"
    >
      <svg :viewBox="`0 0 ${reviewSession.timeline.samples} 1`" preserveAspectRatio="none"><path :d="leftOut" /></svg>
      <i
        v-for="{ start } in reviewSession.timeline.recordings.slice(1)"
        :key="start"
        :style="{ left: percent(start) }"
      />
      <div class="view" :style="{ left: percent(viewport.start), width: percent(viewport.end - viewport.start) }" />
    </div>
  </div>
</template>

<style scoped>
.overview {
  display: flex;
  align-items: center;
  padding-bottom: 4px;
}
span {
  padding-right: 8px;
  font-size: 11px;
  text-align: right;
}
.strip {
  position: relative;
  height: 16px;
  border-radius: 4px;
  background: var(--sunken);
  cursor: grab;
  touch-action: none;
}
svg {
  position: absolute;
  top: 4px;
  width: 100%;
  height: 8px;
  fill: var(--bad);
}
i {
  position: absolute;
  width: 1px;
  height: 100%;
  background: var(--muted);
}
.view {
  position: absolute;
  min-width: 5px;
  height: 100%;
  border: 1.5px solid var(--accent);
  border-radius: 4px;
}
</style>
