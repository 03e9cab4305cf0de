<script setup lang="ts">
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppDialog, AppNotice, ProblemNotice, ProgressBar, StatusBadge, formatNumber } from '../design'

const check = useQuery(() => call('device.selfTest'))
</script>

<template>
  <AppDialog title="Self-test" :width="520">
    <p class="muted">The board sends its own test signal through every channel. The electrodes are not tested.</p>
    <ProblemNotice v-if="check.problem" :problem="check.problem" />
    <ProgressBar v-else-if="!check.data" label="Testing the board" :fraction="null" />
    <template v-else>
      <AppNotice v-if="check.data.passed" tone="good" title="Every channel works." />
      <AppNotice v-else tone="bad" title="The board failed.">
        Charge its battery, switch it off and on, and test it again.
      </AppNotice>
      <ul class="plain-list channels">
        <li v-for="{ electrode, passed, amplitudeMicrovolts } in check.data.channels" :key="electrode" class="row">
          <strong class="grow">{{ electrode }}</strong>
          <span class="muted numeric">{{ formatNumber(amplitudeMicrovolts, 0) }} µV</span>
          <StatusBadge :tone="passed ? 'good' : 'bad'">{{ passed ? 'Passed' : 'Failed' }}</StatusBadge>
        </li>
      </ul>
    </template>
  </AppDialog>
</template>

<style scoped>
.channels {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px 36px;
}
</style>
