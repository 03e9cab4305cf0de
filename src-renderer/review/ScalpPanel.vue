<script setup lang="ts">
import { MapPinOff } from 'lucide-static'
import { computed } from 'vue'
import { BANDS } from '@shared/bands'
import { badChannels, channelsText } from '@shared/review-wording'
import { scalpMap } from '@shared/scalp-map'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, EmptyState, formatNumber, HeadMap, ProblemNotice } from '../design'
import { basisOf } from './charts'
import HeatKey from './HeatKey.vue'
import { underMarks, useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const spectra = useQuery(() => underMarks(reviewSession, (input) => call('review.spectra', input)))
const leftOut = computed(() => badChannels(reviewSession.inspection, reviewSession.review.marks))

const maps = computed(() =>
  BANDS.flatMap((band) => {
    const map = spectra.data?.seconds ? scalpMap(spectra.data, band, leftOut.value) : null
    if (!map) return []
    const dots = map.electrodes.map(({ name, decibels }) => ({ name, detail: `${formatNumber(decibels, 1)} dB` }))
    const strongest = map.electrodes.reduce((a, b) => (b.decibels > a.decibels ? b : a)).name
    return { ...band, ...map, dots, strongest }
  }),
)
</script>

<template>
  <AppCard class="grow" title="Band power over the scalp" :hint="spectra.data ? basisOf(spectra.data) : 'Computing…'">
    <ProblemNotice :problem="spectra.problem" />
    <div v-if="maps.length > 0" class="maps grow">
      <figure v-for="map in maps" :key="map.title">
        <HeadMap class="map" dots :electrodes="map.dots" :label="`${map.title} power, strongest at ${map.strongest}`">
          <image :href="map.image" x="-100" y="-100" width="200" height="200" />
        </HeadMap>
        <figcaption>
          <strong>{{ map.title }}</strong>{{ ' ' }}
          <span class="muted small">{{ map.lowHz }}–{{ map.highHz }} Hz, most at {{ map.strongest }}</span>
          <HeatKey :low="map.lowDecibels" :high="map.highDecibels" />
        </figcaption>
      </figure>
      <p class="muted small">
        Seen from above, nose up, in dB of 1 µV². Each map has its own scale. Only the dots are measured: the colour
        between them is interpolated.
        <template v-if="leftOut.length > 0">Left out as bad: {{ channelsText(leftOut) }}.</template>
      </p>
    </div>
    <EmptyState
      v-else-if="spectra.data"
      :icon="MapPinOff"
      title="No map can be drawn"
      text="A map needs three working electrodes with 10-10 names. The Spectrum tab shows each electrode by itself."
    />
  </AppCard>
</template>

<style scoped>
.maps {
  display: grid;
  grid-template: repeat(2, minmax(0, 1fr)) / repeat(3, minmax(0, 1fr));
  gap: 10px;
}
figure {
  display: flex;
  flex-direction: column;
  text-align: center;
}
.map {
  flex: 1;
  min-height: 0;
}
.map :deep(.dot) {
  fill: #fff;
  stroke: #1a2322;
}
image {
  clip-path: circle(50%);
}
p {
  align-self: center;
  padding: 0 14px;
}
@media (max-width: 1000px) {
  .maps {
    flex: none;
    grid-template: none / repeat(auto-fill, minmax(160px, 1fr));
  }
  .map {
    flex: none;
    height: 170px;
  }
}
</style>
