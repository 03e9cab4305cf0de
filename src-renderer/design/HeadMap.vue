<script setup lang="ts">
import { computed } from 'vue'
import { electrodeName } from '@shared/electrodes'
import { placeOf } from '@shared/scalp'
import AppIcon from './AppIcon.vue'
import { TONE_ICONS, type Tone } from './tones'

export interface HeadMark {
  name: string
  tone?: Tone
  /** Up to four characters under the name, such as its impedance. */
  caption?: string
  /** Shown on hover. */
  detail?: string
}

/**
 * The head from above, nose up. The slot draws under the electrodes, in SVG units of `placeOf(name).map` times 100 with
 * y downward. `dots` leaves the names out. An electrode of no known place is not drawn.
 */
const { electrodes, dots } = defineProps<{ label: string; electrodes: readonly HeadMark[]; dots?: boolean }>()

const LARGEST_RADIUS = 15
const SMALLEST_RADIUS = 6.5

const placed = computed(() =>
  electrodes.flatMap((mark) => {
    const at = placeOf(mark.name)?.map
    return at ? [{ ...mark, tone: mark.tone ?? 'neutral', x: 100 * at.x, y: -100 * at.y }] : []
  }),
)

/** Room for ears and nose, and more at the sides only where an electrode hangs there. */
const viewBox = computed(() => {
  const half = Math.max(116, ...placed.value.map(({ x }) => Math.abs(x) + LARGEST_RADIUS + 5))
  return `${-half} -118 ${2 * half} 234`
})

const radius = computed(() => {
  const gaps = placed.value.flatMap((a, index) =>
    placed.value.slice(0, index).map((b) => Math.hypot(a.x - b.x, a.y - b.y)),
  )
  return Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, 0.48 * Math.min(...gaps)))
})
</script>

<template>
  <svg class="head" :viewBox="viewBox" role="img" :aria-label="label">
    <path class="skin" d="M-13-98 0-115 13-98M-98-19c-17-8-17 44 0 37M98-19c17-8 17 44 0 37" />
    <circle class="skin" r="100" />
    <path class="guide" d="M-100 0H100M0-100V100M-80 0a80 80 0 0 0 160 0 80 80 0 0 0-160 0" />
    <slot />
    <g
      v-for="mark in placed"
      :key="mark.name"
      :class="`tone-${mark.tone}`"
      :transform="`translate(${mark.x} ${mark.y})`"
    >
      <title>{{ mark.name }}{{ mark.detail ? `: ${mark.detail}` : '' }}</title>
      <circle v-if="dots" class="dot" r="2.5" />
      <g v-else :transform="`scale(${radius / LARGEST_RADIUS})`">
        <circle class="electrode" :r="LARGEST_RADIUS" />
        <text :y="mark.caption ? -4.5 : 0">{{ electrodeName(mark.name) }}</text>
        <text v-if="mark.caption" class="caption" y="6">{{ mark.caption }}</text>
        <g v-if="mark.tone !== 'neutral' && mark.tone !== 'info'" class="sign" transform="translate(13 -11)">
          <circle r="6" />
          <AppIcon :icon="TONE_ICONS[mark.tone]" :size="9" x="-4.5" y="-4.5" />
        </g>
      </g>
    </g>
  </svg>
</template>

<style scoped>
.head {
  display: block;
  width: 100%;
}
.skin {
  fill: var(--sunken);
  stroke: var(--line-strong);
  stroke-width: 1.2;
  stroke-linejoin: round;
}
.guide {
  fill: none;
  stroke: var(--line);
}
.dot {
  fill: var(--text);
}
.electrode {
  fill: var(--wash);
  stroke: var(--tone);
  stroke-width: 1.4;
}
.tone-bad .electrode {
  stroke-width: 2.6;
}
text {
  fill: var(--text);
  font-size: 10.5px;
  font-weight: 600;
  text-anchor: middle;
  dominant-baseline: central;
}
.caption {
  font-size: 9px;
  font-weight: 450;
}
.sign {
  color: var(--surface);
  fill: var(--tone);
}
.sign .icon {
  stroke-width: 3;
}
@media (max-width: 1000px) {
  /* As wide as a stacked pane, it would be taller than the window. */
  .head {
    max-height: 75vh;
  }
}
</style>
