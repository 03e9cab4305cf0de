<script setup lang="ts">
import { computed } from 'vue'
import type { Decision } from '@shared/decision'
import { nextSteps } from '@shared/next-steps'

const { decision } = defineProps<{ decision: Decision }>()
const steps = computed(() => nextSteps(decision, 'app'))
</script>

<template>
  <div v-if="steps.length > 0" class="stack tight">
    <h3>What to do next</h3>
    <ol aria-label="What to do next">
      <li v-for="step in steps" :key="step">{{ step }}</li>
    </ol>
  </div>
</template>

<style scoped>
ol {
  display: grid;
  gap: 3px;
  padding-left: 22px;
}
</style>
