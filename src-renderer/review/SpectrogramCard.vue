<script setup lang="ts">
import { computed } from 'vue'
import { heatImage } from '@shared/heat-image'
import { clockText } from '@shared/review-wording'
import { timeTicks } from '@shared/trace-layout'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, ProblemNotice } from '../design'
import HeatKey from './HeatKey.vue'
import { useReviewSession } from './review-session'

/** The same for every electrode and recording, so that colours can be compared. */
const [LOW_DECIBELS, HIGH_DECIBELS] = [-15, 25]

const reviewSession = useReviewSession()
const seconds = reviewSession.inspection.samples / reviewSession.inspection.rateHz
const spectrogram = useQuery(() =>
  call('review.spectrogram', { uid: reviewSession.uid, channel: reviewSession.names.indexOf(reviewSession.electrode) }),
)
const picture = computed(() => {
  if (!spectrogram.data) return null
  const { decibels, columns, highestHz } = spectrogram.data
  const shares = decibels.map((value) => (value - LOW_DECIBELS) / (HIGH_DECIBELS - LOW_DECIBELS))
  const ticks = [10, 30, 50, 70].filter((hz) => hz <= highestHz)
  return { image: heatImage(shares, columns), ticks: ticks.map((hz) => ({ hz, share: (hz - 0.5) / highestHz })) }
})
</script>

<template>
  <AppCard :title="`Spectrogram of ${reviewSession.electrode}`">
    <template #actions><HeatKey :low="LOW_DECIBELS" :high="HIGH_DECIBELS" /></template>
    <ProblemNotice :problem="spectrogram.problem" />
    <div class="plot grow muted">
      <template v-if="picture">
        <img
          :src="picture.image"
          :alt="`Power of ${reviewSession.electrode} by time and frequency, artifacts included`"
        />
        <span v-for="{ hz, share } in picture.ticks" :key="hz" class="hz" :style="{ bottom: `${100 * share}%` }"
          >{{ hz }} Hz</span
        >
        <span
          v-for="tick in timeTicks(0, seconds, 10)"
          :key="tick"
          class="time"
          :style="{ left: `${(100 * tick) / seconds}%` }"
        >
          {{ clockText(tick) }}{{ tick < 60 ? ' s' : '' }}
        </span>
      </template>
    </div>
  </AppCard>
</template>

<style scoped>
.plot {
  position: relative;
  min-height: 90px;
  margin: 0 8px 14px 44px;
  font-size: 11px;
}
.plot > * {
  position: absolute;
  white-space: nowrap;
}
img {
  width: 100%;
  height: 100%;
  border-radius: 4px;
}
.hz {
  right: calc(100% + 6px);
  translate: 0 50%;
}
.time {
  top: calc(100% + 3px);
  translate: -50%;
}
</style>
