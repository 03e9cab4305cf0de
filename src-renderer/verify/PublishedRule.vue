<script setup lang="ts">
import type { Decision } from '@shared/decision'
import { formatNumber } from '../design'

defineProps<{ published: NonNullable<Decision['published']> }>()
</script>

<template>
  <div class="stack tight">
    <h3>The paper's own rule, for study only</h3>
    <p class="numeric">
      Th1 {{ formatNumber(published.th1, 3) }} · Th2 {{ formatNumber(published.th2, 3) }} · would
      <strong>{{ published.verdict }}</strong> at its {{ published.stage === 1 ? 'first' : 'second' }} step
    </p>
    <p class="small muted">
      The two figures are its thresholds. As printed, it accepts most impostors (people who claim someone else's ID), so
      it never decides here.
    </p>
  </div>
</template>
