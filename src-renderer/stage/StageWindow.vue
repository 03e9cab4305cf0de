<script setup lang="ts">
import { ignoreRepeatedPresses } from '../design/single-press'
import { readAloud } from './read-aloud'
import StageView from './StageView.vue'
import { signalTrials } from './trial-signals'

document.title = 'Stage'
signalTrials()
readAloud()
ignoreRepeatedPresses()
</script>

<template>
  <main aria-label="Stage"><StageView /></main>
</template>
