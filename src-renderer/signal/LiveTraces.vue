<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watchPostEffect } from 'vue'
import type { DeviceInfo } from '@shared/devices'
import { on } from '../bridge/client'
import { AppCard, SelectField, palette } from '../design'
import { SWEEP_SECONDS, Sweep } from './sweep'
import { TraceRing } from './trace-ring'

const SCALES = [25, 50, 100, 200, 500, 1000].map((value) => ({ value, label: `${value} µV per row` }))
const GROUP_SIZE = 32

const { info } = defineProps<{ info: DeviceInfo }>()
const laneMicrovolts = ref(100)
const canvas = useTemplateRef('canvas')
const size = ref({ width: 0, height: 0 })
/** The first channel of the group on show; null for all. */
const first = ref<number | null>(null)
const groups = computed(() => [
  { value: null, label: 'All channels' },
  ...Array.from({ length: Math.ceil(info.electrodes.length / GROUP_SIZE) }, (_, group) => {
    const value = group * GROUP_SIZE
    return { value, label: `${value + 1} to ${Math.min(value + GROUP_SIZE, info.electrodes.length)}` }
  }),
])
const shown = <Item,>(all: Item[]): Item[] =>
  first.value === null ? all : all.slice(first.value, first.value + GROUP_SIZE)
const names = computed(() => shown(info.electrodes))
const ring = computed(() => new TraceRing(names.value.length, Math.ceil((SWEEP_SECONDS + 1) * info.rateHz)))
const resizing = new ResizeObserver(([{ contentRect }]) => (size.value = contentRect))

on('signal.traces', (block) => ring.value.push({ ...block, channels: shown(block.channels) }))
onMounted(() => canvas.value && resizing.observe(canvas.value))
onBeforeUnmount(() => resizing.disconnect())

watchPostEffect((onEnd) => {
  const context = canvas.value?.getContext('2d', { alpha: false })
  if (!context || size.value.width === 0) return
  context.canvas.width = Math.round(size.value.width * devicePixelRatio)
  context.canvas.height = Math.round(size.value.height * devicePixelRatio)
  const { accent, line, bad, surface } = palette.value
  const sweep = new Sweep(context, ring.value, info.rateHz, {
    laneMicrovolts: laneMicrovolts.value,
    trace: accent,
    grid: line,
    gap: bad,
    background: surface,
    pixelRatio: devicePixelRatio,
  })
  sweep.advance(0)
  let last: number | undefined
  let frame = requestAnimationFrame(function draw(now) {
    sweep.advance(now - (last ?? now))
    last = now
    frame = requestAnimationFrame(draw)
  })
  onEnd(() => cancelAnimationFrame(frame))
})
</script>

<template>
  <AppCard
    title="Live traces"
    hint="Filtered to 1–40 Hz. A grid line each second; a thick line where samples were lost."
  >
    <template #actions>
      <SelectField v-if="groups.length > 2" v-model="first" label="Channels" hide-label :options="groups" />
      <SelectField v-model="laneMicrovolts" label="Scale" hide-label :options="SCALES" />
    </template>
    <div class="plot grow">
      <div class="names" aria-hidden="true" :style="{ '--lanes': names.length }">
        <span v-for="name in names" :key="name">{{ name }}</span>
      </div>
      <canvas ref="canvas" role="img" :aria-label="`Live traces of ${names.length} electrodes`" />
    </div>
  </AppCard>
</template>

<style scoped>
.plot {
  position: relative;
  min-height: 120px;
}
.names {
  position: absolute;
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  align-items: center;
  width: 38px;
  height: 100%;
  color: var(--muted);
  font-weight: 560;
  line-height: 1;
  white-space: nowrap;
  container-type: size;
}
.names span {
  overflow: hidden;
  font-size: min(11.5px, 100cqh / var(--lanes));
}
canvas {
  position: absolute;
  left: 40px;
  width: calc(100% - 40px);
  height: 100%;
}
</style>
