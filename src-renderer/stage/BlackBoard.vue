<script setup lang="ts">
import { useStageText } from './stage-text'

const t = useStageText()

/** The strokes of 1, 2 and 3, as a hand would write them. */
const NUMERALS = [
  'M136 78l22-22-2 88',
  'M126 80c2-32 52-34 50-2-1 22-36 42-50 65 16-3 36 1 54-1',
  'M128 70c14-24 50-14 44 8-3 12-14 17-26 19 38 0 40 46 4 47-10 0-20-4-25-12',
]
</script>

<template>
  <svg viewBox="0 0 300 210" role="img" :aria-label="t('labels.blackboard')">
    <rect x="6" y="4" width="288" height="192" rx="6" fill="#9a7247" />
    <rect x="15" y="13" width="270" height="174" rx="2" fill="#213a32" />
    <path class="smear" d="M50 62c60-30 130-26 196-8M58 142c62 18 120 14 186-8" />
    <path
      v-for="(numeral, index) in NUMERALS"
      :key="numeral"
      class="chalk"
      :d="numeral"
      pathLength="1"
      :style="{ animationDelay: `${2 * index}s` }"
    />
    <rect y="192" width="300" height="10" rx="3" fill="#7d5934" />
    <rect x="52" y="186" width="26" height="6" rx="2" fill="#f3f1e6" />
    <rect x="208" y="178" width="46" height="9" rx="2" fill="#c9a06c" />
    <rect x="208" y="186" width="46" height="6" fill="#59605e" />
  </svg>
</template>

<style scoped>
path {
  fill: none;
  stroke: #f3f1e6;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.smear {
  stroke-width: 34;
  opacity: 0.03;
}
.chalk {
  stroke-width: 6;
  stroke-dasharray: 1;
  opacity: 0;
  animation: write-and-wipe 6s linear infinite;
}
/* All that shows where motion is turned off. */
.smear + .chalk {
  opacity: 1;
}
@keyframes write-and-wipe {
  0% {
    opacity: 1;
    stroke-dashoffset: 1;
  }
  12%,
  25% {
    opacity: 1;
    stroke-dashoffset: 0;
  }
  32%,
  100% {
    opacity: 0;
  }
}
</style>
