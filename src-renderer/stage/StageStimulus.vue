<script setup lang="ts">
import { Clock, EyeClosed, PenLine } from 'lucide-static'
import type { Stimulus } from '@shared/protocols/cue'
import { AppIcon } from '../design'
import BlackBoard from './BlackBoard.vue'
import BlockFigure from './BlockFigure.vue'
import FixationCross from './FixationCross.vue'
import OwnSignal from './OwnSignal.vue'
import PictureFlash from './PictureFlash.vue'
import RecognitionQuestion from './RecognitionQuestion.vue'

/** A preview flashes no picture, so that none counts as seen by a subject who could not have seen it. */
defineProps<{ cueId: number; stimulus: Stimulus; preview: boolean }>()
</script>

<template>
  <p v-if="stimulus.kind === 'multiplication'" class="product numeric" dir="ltr">
    {{ stimulus.left }} × {{ stimulus.right }}
  </p>
  <BlockFigure v-else-if="stimulus.kind === 'figure'" class="large" :cubes="stimulus.cubes" />
  <BlackBoard v-else-if="stimulus.kind === 'blackboard'" class="board" />
  <AppIcon v-else-if="stimulus.kind === 'letter'" class="emblem" :icon="PenLine" />
  <AppIcon v-else-if="stimulus.kind === 'eyes-closed'" class="emblem" :icon="EyeClosed" />
  <AppIcon v-else-if="stimulus.kind === 'example-picture'" class="emblem example" :icon="Clock" />
  <OwnSignal
    v-else-if="stimulus.kind === 'own-signal'"
    :key="`signal-${cueId}`"
    :electrodes="stimulus.electrodes"
    :rate-hz="stimulus.rateHz"
  />
  <RecognitionQuestion v-else-if="stimulus.kind === 'question'" :cue-id :choices="stimulus.choices" />
  <PictureFlash v-else-if="stimulus.kind === 'picture' && !preview" :key="cueId" :cue-id :picture="stimulus.picture" />
  <FixationCross v-else-if="stimulus.kind !== 'none'" />
</template>

<style scoped>
.product {
  font-size: 15cqh;
  font-weight: 500;
}
.large {
  height: var(--figure-height, 44cqh);
}
.board {
  height: var(--figure-height, 40cqh);
}
.emblem {
  width: 22cqh;
  height: 22cqh;
  color: var(--accent);
  stroke-width: 0.9;
}
.example {
  color: var(--text);
}
</style>
