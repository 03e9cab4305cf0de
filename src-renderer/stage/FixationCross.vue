<script setup lang="ts">
import { useStageText } from './stage-text'

const t = useStageText()
</script>

<template>
  <svg viewBox="-10 -10 20 20" role="img" :aria-label="t('labels.cross')"><path d="M-10 0H10M0-10V10" /></svg>
</template>

<style scoped>
svg {
  width: 8cqh;
  stroke: currentColor;
  stroke-width: 1.5;
}
</style>
