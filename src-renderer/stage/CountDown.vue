<script setup lang="ts">
import { useStageText } from './stage-text'

defineProps<{ remainingSeconds: number; seconds: number }>()
const t = useStageText()
</script>

<template>
  <svg
    viewBox="-20 -20 40 40"
    role="timer"
    :aria-label="t('labels.secondsLeft', { count: Math.ceil(remainingSeconds) })"
  >
    <circle r="18" />
    <circle class="left" r="18" pathLength="1" :style="{ strokeDashoffset: remainingSeconds / seconds - 1 }" />
    <text>{{ Math.ceil(remainingSeconds) }}</text>
  </svg>
</template>

<style scoped>
svg {
  flex: none;
  width: 9cqh;
}
circle {
  fill: none;
  stroke: var(--line);
  stroke-width: 2;
}
.left {
  rotate: -90deg;
  stroke: var(--accent);
  stroke-dasharray: 1;
  transition: stroke-dashoffset 0.25s linear;
}
text {
  fill: var(--muted);
  font-size: 13px;
  font-weight: 550;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
