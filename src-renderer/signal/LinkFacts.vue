<script setup lang="ts">
import { computed } from 'vue'
import { AppCard, formatNumber, formatPercent } from '../design'
import { useDevice } from './device'

const device = useDevice()
// Faint hum comes and goes, but its frequency stays.
const mainsHz = computed<number | null>((heard) => device.health?.mainsHz ?? heard ?? null)
const lostShare = computed(() => {
  const loss = device.health?.loss
  return loss ? loss.lostSamples / Math.max(1, loss.lostSamples + loss.receivedSamples) : null
})
</script>

<template>
  <AppCard title="Link">
    <dl class="facts">
      <dt>Samples lost</dt>
      <dd>{{ formatPercent(lostShare, 2) }}</dd>
      <dt>Gaps</dt>
      <dd>{{ formatNumber(device.health?.loss.gaps ?? null, 0) }}</dd>
      <template v-if="device.health?.measuredRateHz"
        ><dt>Arriving at</dt>
        <dd>{{ formatNumber(device.health.measuredRateHz, 1) }} Hz</dd></template
      >
      <template v-if="device.state.info?.kind === 'lsl' && device.health">
        <dt>Timed by</dt>
        <dd>{{ device.health.isStamped ? 'Timestamps' : 'Arrival' }}</dd>
      </template>
      <dt>Mains</dt>
      <dd>{{ mainsHz ? `${mainsHz} Hz` : 'Not detected' }}</dd>
    </dl>
  </AppCard>
</template>
