<script setup lang="ts">
import { computed } from 'vue'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, ChartView, ProblemNotice } from '../design'
import { basisOf, faintCurve, spectrumChart, spectrumPoints, strongCurve } from './charts'
import ElectrodePicker from './ElectrodePicker.vue'
import { underMarks, useReviewSession } from './review-session'
import SpectrogramCard from './SpectrogramCard.vue'

const reviewSession = useReviewSession()
const spectra = useQuery(() => underMarks(reviewSession, (input) => call('review.spectra', input)))
const config = computed(() =>
  spectrumChart(
    (spectra.data?.channels ?? []).map(({ name, density }) =>
      name === reviewSession.electrode
        ? strongCurve(name, spectrumPoints(density))
        : faintCurve(spectrumPoints(density)),
    ),
  ),
)
</script>

<template>
  <AppCard
    class="upper"
    title="Spectrum"
    :hint="spectra.data ? `${basisOf(spectra.data)} The other electrodes are grey.` : 'Computing…'"
  >
    <template #actions><ElectrodePicker /></template>
    <ProblemNotice :problem="spectra.problem" />
    <ChartView v-if="spectra.data?.seconds" :config :label="`Power of ${reviewSession.electrode} by frequency`" />
  </AppCard>
  <SpectrogramCard class="lower" />
</template>

<style scoped>
.upper {
  flex: 3;
}
.lower {
  flex: 2;
}
</style>
