<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue'
import { on } from '../bridge/client'
import { palette } from '../design'
import { SWEEP_SECONDS, Sweep } from '../signal/sweep'
import { TraceRing } from '../signal/trace-ring'
import { useStageText } from './stage-text'

/** A blink fills a row, and resting EEG is still seen to move. */
const LANE_MICROVOLTS = 160

const { electrodes, rateHz } = defineProps<{ electrodes: string[]; rateHz: number }>()
const t = useStageText()
const canvas = useTemplateRef('canvas')
const ring = new TraceRing(electrodes.length, Math.ceil((SWEEP_SECONDS + 1) * rateHz))
on('stage.traces', (block) => ring.push(block))

watchPostEffect((onEnd) => {
  const context = canvas.value?.getContext('2d', { alpha: false })
  if (!context) return
  const { accent: trace, line: grid, bad: gap, surface: background } = palette.value
  const sweep = new Sweep(context, ring, rateHz, {
    laneMicrovolts: LANE_MICROVOLTS,
    trace,
    grid,
    gap,
    background,
    pixelRatio: 3,
  })
  let last = performance.now()
  let frame = requestAnimationFrame(function draw(now) {
    sweep.advance(Math.max(0, now - last))
    last = now
    frame = requestAnimationFrame(draw)
  })
  onEnd(() => cancelAnimationFrame(frame))
})
</script>

<template>
  <canvas ref="canvas" width="1500" height="460" role="img" :aria-label="t('labels.signal')" />
</template>

<style scoped>
canvas {
  width: min(86cqw, 115cqh);
  border: 1px solid var(--line);
  border-radius: 1.5cqh;
}
</style>
