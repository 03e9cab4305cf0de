<script setup lang="ts">
import { AppScreen, AppTabs } from '../design'
import ErrorRatesPanel from './ErrorRatesPanel.vue'
import { useMeasurements } from './measurements'
import PapersPanel from './PapersPanel.vue'

const TABS = [
  { value: 'rates', label: 'Error rates' },
  { value: 'papers', label: 'Published experiments' },
] as const

const measurements = useMeasurements()
</script>

<template>
  <AppScreen title="Accuracy" lead="How often the station is wrong, measured with impostors it has never seen.">
    <AppTabs v-model="measurements.tab" label="Measurements" :tabs="TABS">
      <ErrorRatesPanel v-if="measurements.tab === 'rates'" />
      <PapersPanel v-else />
    </AppTabs>
  </AppScreen>
</template>
