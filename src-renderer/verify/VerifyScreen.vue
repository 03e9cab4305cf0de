<script setup lang="ts">
import { Repeat, ShieldCheck, UserPlus, Users } from 'lucide-static'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Decision } from '@shared/decision'
import { call, on } from '../bridge/client'
import { useAction, useQuery } from '../bridge/work'
import { useCapture } from '../capture/capture'
import CaptureElsewhere from '../capture/CaptureElsewhere.vue'
import CaptureProgress from '../capture/CaptureProgress.vue'
import { useDemoCap } from '../capture/demo-cap'
import LiftLockout from '../admin/LiftLockout.vue'
import { AppButton, AppCard, AppScreen, EmptyState, ProblemNotice } from '../design'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import ImportButton from '../import/ImportButton.vue'
import ContactPanel from '../signal/ContactPanel.vue'
import { useDevice } from '../signal/device'
import DeviceLost from '../signal/DeviceLost.vue'
import DevicePicker from '../signal/DevicePicker.vue'
import SourceBadge from '../signal/SourceBadge.vue'
import { type Claim, wearerOf } from './claim'
import ClaimForm from './ClaimForm.vue'
import DecisionView from './DecisionView.vue'
import KeepAttempt from './KeepAttempt.vue'
import PinRequest from './PinRequest.vue'

/** More than the demo station starts with, and few enough for a menu. */
const LISTED_PEOPLE = 100

const session = useSession()
const navigation = useNavigation()
const capture = useCapture()
const device = useDevice()
const demoCap = useDemoCap()
const starting = useAction()
const clearing = useAction()
const enteringPin = useAction()

const people = useQuery(() => call('people.list', { limit: LISTED_PEOPLE }))
on('people.changed', people.reload)

const own = computed(() => (capture.screen === 'verify' ? capture.state : null))
const claim = ref<Claim>({
  kind: !navigation.personId && own.value?.kind === 'identify' ? 'identify' : 'verify',
  id: navigation.personId ?? own.value?.personId ?? '',
  pin: '',
  wearer: 'genuine',
})
const claimedId = computed(() => (claim.value.kind === 'verify' ? claim.value.id : null))
/** A decision that no capture holds: one from a file, or one that a PIN has finished. */
const answered = shallowRef<Decision | null>(null)
const decision = computed(() => answered.value ?? own.value?.decision ?? null)
const needsPin = computed(() => decision.value?.cause === 'pin-needed')
// Each decision gets a view of its own, so that a tick or a PIN never carries over to the next person.
const decisions = ref(0)
watch(decision, () => decisions.value++)

// Sent here for one person, the operator must not take another's result for theirs.
if (navigation.personId) void clearing.run(clear)

async function clear(): Promise<void> {
  enteringPin.problem = null
  if (answered.value) await call('attempt.discard')
  answered.value = null
  await capture.dismiss()
}

// A result left standing beside the next person's claim could be read as theirs.
watch(claimedId, () => clearing.run(clear))

async function start(): Promise<void> {
  await clear()
  const { pin } = claim.value
  claim.value.pin = ''
  if (session.demo) await demoCap.putOn(wearerOf(claim.value, people.data?.people ?? []))
  await call('verify.start', { id: claimedId.value, pin: claimedId.value !== null && pin ? pin : undefined })
}

async function enterPin(pin: string): Promise<void> {
  // The station dismisses the capture first, and the request stays on show until its answer comes.
  const request = (answered.value = decision.value)
  let answer: Decision | null = null
  try {
    answer = await call('attempt.enterPin', { pin })
  } finally {
    if (answered.value === request) answered.value = answer
  }
}

function tryWearer(wearer: Claim['wearer']): void {
  claim.value.wearer = wearer
  void starting.run(start)
}
</script>

<template>
  <AppScreen title="Verify" lead="Check who someone claims to be, or find out who they are.">
    <template #actions>
      <template v-if="capture.running"
        ><SourceBadge v-if="device.streaming && device.state.info" :source="device.state.info.source"
      /></template>
      <ImportButton
        v-else-if="!session.demo && people.data?.total && claimedId !== ''"
        mode="verify"
        :person-id="claimedId ?? undefined"
        @decided="answered = $event"
      />
    </template>
    <CaptureProgress v-if="own && capture.running" :state="own" />
    <CaptureElsewhere v-else-if="capture.running" />
    <EmptyState
      v-else-if="people.data?.total === 0"
      :icon="Users"
      title="Nobody is enrolled yet"
      text="Enroll a person first; then they can be verified here."
    >
      <AppButton kind="primary" :icon="UserPlus" @click="navigation.go('enroll')">Enroll a person</AppButton>
    </EmptyState>
    <template v-else>
      <DeviceLost />
      <ProblemNotice
        :problem="starting.problem ?? enteringPin.problem ?? clearing.problem ?? own?.problem ?? people.problem"
      />
      <div v-if="people.data" class="layout panes grow">
        <ClaimForm v-model="claim" :people="people.data.people" :busy="starting.busy" @start="starting.run(start)" />
        <DecisionView v-if="decision" :key="decisions" :decision>
          <template v-if="needsPin" #request
            ><PinRequest :busy="enteringPin.busy" @entered="enteringPin.run(() => enterPin($event))"
          /></template>
          <template v-else #offer><KeepAttempt /></template>
          <AppButton
            v-if="session.demo && decision.outcome !== 'locked' && !needsPin"
            kind="primary"
            :icon="Repeat"
            @click="tryWearer(decision.outcome === 'accept' ? 'stranger' : 'genuine')"
          >
            {{ decision.outcome === 'accept' ? 'Now try an impostor' : 'Now try the genuine person' }}
          </AppButton>
          <LiftLockout v-if="decision.outcome === 'locked'" :id="decision.id" @lifted="clearing.run(clear)" />
          <AppButton @click="clearing.run(clear)">{{ needsPin ? 'Cancel' : 'Done' }}</AppButton>
        </DecisionView>
        <AppCard v-else-if="session.demo">
          <EmptyState
            :icon="ShieldCheck"
            title="See a decision"
            text="Press Start. You will see what the subject sees, while a simulated person does a ten-second thought task. Then try an impostor under the same claim."
          />
        </AppCard>
        <ContactPanel v-else-if="device.streaming" wide />
        <AppCard v-else title="Connect a device" hint="Or give a person's ID and verify from a file."
          ><DevicePicker
        /></AppCard>
      </div>
    </template>
  </AppScreen>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(0, 1fr) / 300px minmax(0, 1fr);
  gap: 14px;
  max-height: 760px;
}
</style>
