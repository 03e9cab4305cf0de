<script setup lang="ts">
import { computed, effect, onBeforeUnmount, onMounted, reactive, useTemplateRef } from 'vue'
import { shadingsOf } from '@shared/artifact-outcomes'
import { MOST_TRACE_COLUMNS } from '@shared/contract/review'
import type { Derivation } from '@shared/review'
import { byRecording } from '@shared/review-timeline'
import { spanText } from '@shared/review-wording'
import { palette, ProblemNotice } from '../design'
import { displayOf } from './display'
import { drawScene } from './draw-traces'
import { type Cursor, useReviewSession } from './review-session'
import { useTraceFeed } from './trace-feed'
import { TraceLayer } from './trace-layer'
import { MARGIN, Scene } from './trace-scene'

/** `rows` are those of the montage that fit, from `firstRow` on. */
const { rows, firstRow } = defineProps<{ rows: Derivation[]; firstRow: number }>()
const emit = defineEmits<{ resize: [plotHeight: number] }>()
const reviewSession = useReviewSession()
const { viewport, display, inspection } = reviewSession
const canvas = useTemplateRef('canvas')
const size = reactive({ width: 0, height: 0 })
const shadings = computed(() => shadingsOf(reviewSession.timeline.artifacts))
const scene = computed(() => new Scene(reviewSession, rows, shadings.value, palette.value, size.width, size.height))

// Two views' worth is fetched, and moved by half a view at a time. A pan finds at least a quarter of a view waiting on
// each side, and most steps of it fetch nothing.
const viewSamples = computed(() => viewport.end - viewport.start)
const halfView = computed(() => Math.ceil(viewSamples.value / 2))
const fetchedFrom = computed(() => halfView.value * Math.floor(viewport.start / halfView.value - 0.5))

const feed = useTraceFeed(() => {
  if (size.width === 0) return null
  const columnsPerSample = (devicePixelRatio * scene.value.plotWidth) / viewSamples.value
  const wanted = { start: fetchedFrom.value, end: fetchedFrom.value + 4 * halfView.value }
  return byRecording(reviewSession.timeline, wanted).map(({ span, on }) => {
    const columns = Math.min(MOST_TRACE_COLUMNS, Math.ceil(columnsPerSample * (span.end - span.start)))
    return { offset: on.start, request: { ...displayOf(on.recording, display), span, columns, rows } }
  })
})

const layer = new TraceLayer()

// Once a frame, however often the view moves and pages arrive.
let frame = 0
const redraw = effect(
  () => {
    const context = canvas.value?.getContext('2d')
    if (!context || size.width === 0) return
    const [width, height] = [size.width, size.height].map((length) => Math.round(length * devicePixelRatio))
    if (context.canvas.width !== width || context.canvas.height !== height)
      Object.assign(context.canvas, { width, height })
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0)
    drawScene(context, scene.value, layer, feed.answer ?? [])
  },
  {
    scheduler() {
      cancelAnimationFrame(frame)
      frame = requestAnimationFrame(redraw)
    },
  },
)

const observer = new ResizeObserver(([{ contentRect }]) => {
  Object.assign(size, { width: contentRect.width, height: contentRect.height })
  emit('resize', contentRect.height - MARGIN.top - MARGIN.bottom)
})
onMounted(() => canvas.value && observer.observe(canvas.value))
onBeforeUnmount(() => observer.disconnect())

/** Less than this is a click, which clears the selection. */
const SHORTEST_DRAG_PIXELS = 4
let anchor: { x: number; sample: number } | null = null

/** Where the cursor goes back to when the pointer leaves: the last click, or where the keys had put it. */
let resting: Cursor | null = null

function cursorAt({ offsetX, offsetY }: PointerEvent): Cursor {
  return {
    sample: Math.min(viewport.end - 1, scene.value.sampleAt(offsetX)),
    row: firstRow + scene.value.rowAt(offsetY),
  }
}

function press(event: PointerEvent): void {
  const { button, offsetX, pointerId, shiftKey } = event
  if (button !== 0) return
  canvas.value?.setPointerCapture(pointerId)
  reviewSession.cursor = resting = cursorAt(event)
  const row = reviewSession.montage.rows[resting.row]
  anchor = { x: offsetX, sample: scene.value.sampleAt(offsetX) }
  reviewSession.selection = null
  reviewSession.selectedChannel = shiftKey && row ? reviewSession.names[row.channel] : null
}

function move(event: PointerEvent): void {
  const { offsetX } = event
  // A drag measures the row that it began on.
  reviewSession.cursor = { ...cursorAt(event), ...(anchor && resting && { row: resting.row }) }
  if (!anchor || Math.abs(offsetX - anchor.x) < SHORTEST_DRAG_PIXELS) return
  const [start, end] = [anchor.sample, scene.value.sampleAt(offsetX)].sort((a, b) => a - b)
  reviewSession.selection = end > start ? { start, end } : null
}

/** An element over the canvas, so that moving it redraws no trace. */
const cursorLine = computed(() => {
  const { sample = -1, row = 0 } = reviewSession.cursor ?? {}
  if (sample < viewport.start || sample >= viewport.end) return null
  const { floor, rowHeight } = scene.value
  const rowShown = row >= firstRow && row < firstRow + rows.length
  return {
    left: `${scene.value.xOf(sample)}px`,
    top: `${MARGIN.top}px`,
    height: `${floor - MARGIN.top}px`,
    '--row-top': `${rowShown ? (row - firstRow) * rowHeight : 0}px`,
    '--row-height': `${rowShown ? rowHeight : 0}px`,
  }
})

function wheel({ ctrlKey, metaKey, deltaX, deltaY, offsetX }: WheelEvent): void {
  if (ctrlKey || metaKey) viewport.zoom(2 ** (deltaY / 240), scene.value.shareAt(offsetX))
  else viewport.pan((deltaX + deltaY) / scene.value.plotWidth)
}
</script>

<template>
  <div class="plot grow">
    <canvas
      ref="canvas"
      role="img"
      :aria-label="`Traces of ${rows.map(({ label }) => label).join(', ')}, ${spanText(viewport, inspection.rateHz)}`"
      :aria-busy="!feed.answer"
      @pointerdown="press"
      @pointermove="move"
      @pointerenter="resting = reviewSession.cursor"
      @pointerleave="reviewSession.cursor = resting"
      @lostpointercapture="anchor = null"
      @wheel.prevent="wheel"
    />
    <div v-if="cursorLine" class="cursor" :style="cursorLine" />
    <ProblemNotice class="problem" :problem="feed.problem" />
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  min-height: 160px;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: crosshair;
  touch-action: none;
}
.cursor {
  position: absolute;
  width: 1px;
  background: var(--muted);
  pointer-events: none;
}
.cursor::after {
  position: absolute;
  top: var(--row-top);
  left: -1px;
  width: 3px;
  height: var(--row-height);
  background: var(--accent);
  content: '';
}
.problem {
  position: absolute;
  inset: 24px 24px auto;
}
</style>
