<script setup lang="ts">
import { Gauge, Stethoscope, Unplug, UserPlus } from 'lucide-static'
import { computed, ref, watch } from 'vue'
import type { Impedance } from '@shared/devices'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { useCapture } from '../capture/capture'
import { AppButton, AppCard, AppScreen, ProblemNotice, counted } from '../design'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import ContactPanel from './ContactPanel.vue'
import { useDevice } from './device'
import DeviceLost from './DeviceLost.vue'
import DevicePicker from './DevicePicker.vue'
import LinkFacts from './LinkFacts.vue'
import LiveSpectrum from './LiveSpectrum.vue'
import LiveTraces from './LiveTraces.vue'
import SelfCheckDialog from './SelfCheckDialog.vue'
import SourceBadge from './SourceBadge.vue'
import WiringCard from './WiringCard.vue'

const device = useDevice()
const capture = useCapture()
const session = useSession()
const navigation = useNavigation()
const measuring = useAction()
const disconnecting = useAction()
const selfChecking = ref(false)
const impedances = ref<Impedance[]>([])

const info = computed(() => (device.streaming ? device.state.info : null))
const lead = computed(() =>
  info.value
    ? `${info.value.label} · ${counted(info.value.electrodes.length, 'channel')} at ${info.value.rateHz} Hz`
    : 'Connect a device, then fit the cap until every electrode is good.',
)

async function measureImpedance(): Promise<void> {
  impedances.value = await call('device.impedance')
}
watch(info, () => (impedances.value = []))
</script>

<template>
  <AppScreen title="Signal" :lead>
    <template v-if="info" #actions>
      <SourceBadge :source="info.source" />
      <AppButton
        v-if="info.canMeasureImpedance"
        :icon="Gauge"
        :busy="measuring.busy"
        :disabled="capture.running"
        @click="measuring.run(measureImpedance)"
      >
        Measure impedance
      </AppButton>
      <AppButton v-if="info.canSelfTest" :icon="Stethoscope" :disabled="capture.running" @click="selfChecking = true">
        Self-test
      </AppButton>
      <AppButton :icon="Unplug" @click="disconnecting.run(() => call('device.disconnect'))">Disconnect</AppButton>
    </template>
    <DeviceLost />
    <ProblemNotice :problem="measuring.problem ?? disconnecting.problem" />
    <div v-if="info" class="live panes grow">
      <LiveTraces class="traces" :info />
      <ContactPanel class="contact-card" :impedances>
        <AppButton v-if="!capture.running" :icon="UserPlus" @click="navigation.go('enroll')">Go on to enroll</AppButton>
      </ContactPanel>
      <LiveSpectrum />
      <LinkFacts />
    </div>
    <div v-else class="idle panes">
      <AppCard
        title="Choose a device"
        :hint="session.demo ? 'The demo station has only its simulated cap.' : undefined"
      >
        <DevicePicker />
      </AppCard>
      <WiringCard />
    </div>
    <SelfCheckDialog v-if="selfChecking" @close="selfChecking = false" />
  </AppScreen>
</template>

<style scoped>
.live {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr) 226px 292px;
  gap: 14px;
}
.traces {
  grid-column: span 2;
}
.contact-card {
  grid-row: span 2;
}
.idle {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 380px;
  align-items: start;
  gap: 14px;
}
@media (max-width: 1000px) {
  .traces {
    height: 340px;
  }
}
</style>
