<script setup lang="ts">
import type { Cube } from '@shared/protocols/cue'
import { facesOf } from './figure'
import { useStageText } from './stage-text'

defineProps<{ cubes: Cube[] }>()
const t = useStageText()
</script>

<template>
  <svg viewBox="-1.02 -1.02 2.04 2.04" role="img" :aria-label="t('labels.figure', { count: cubes.length })">
    <polygon
      v-for="({ corners, light }, index) in facesOf(cubes)"
      :key="index"
      :points="corners.join(' ')"
      :fill="`hsl(176 34% ${8 + 80 * light}%)`"
    />
  </svg>
</template>

<style scoped>
polygon {
  stroke: #0c2b29;
  stroke-width: 0.009;
  stroke-linejoin: round;
}
</style>
