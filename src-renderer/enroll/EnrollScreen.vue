<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { useCapture } from '../capture/capture'
import CaptureElsewhere from '../capture/CaptureElsewhere.vue'
import CaptureProgress from '../capture/CaptureProgress.vue'
import { useDemoCap } from '../capture/demo-cap'
import { AppScreen, ProblemNotice } from '../design'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import ImportButton from '../import/ImportButton.vue'
import { useDevice } from '../signal/device'
import SourceBadge from '../signal/SourceBadge.vue'
import ConsentStep from './ConsentStep.vue'
import ContactStep from './ContactStep.vue'
import { newDraft } from './draft'
import EnrollmentSummary from './EnrollmentSummary.vue'
import HeldSummary from './HeldSummary.vue'
import PersonStep from './PersonStep.vue'
import StepTrail from './StepTrail.vue'

const STEPS = ['Person', 'Consent', 'Contact', 'Trials', 'Result'] as const

const session = useSession()
const navigation = useNavigation()
const capture = useCapture()
const device = useDevice()
const demoCap = useDemoCap()
const starting = useAction()

const draft = ref(newDraft(navigation.personId, session.demo))
const preparing = ref<'Person' | 'Consent' | 'Contact'>('Person')
const consentVersion = ref('')
const own = computed(() => (capture.state?.kind === 'enroll' ? capture.state : null))
const step = computed(() =>
  own.value?.enrollment ? 'Result' : own.value && capture.running ? 'Trials' : preparing.value,
)
const lead = computed(() => {
  if (step.value === 'Person') return 'Record a new person, or add a visit for someone enrolled.'
  return `${draft.value.addVisit ? 'A further visit of' : 'Enrolling'} ${own.value?.personId ?? draft.value.id}`
})

// Sent here for one person, the operator is done with the last result.
if (navigation.personId) void starting.run(capture.dismiss)
watch(own, (now, before) => before && !now && !starting.busy && startOver(before.enrollment !== null))

/** Consent is asked anew for every capture. After a cancellation the person's details stay. */
function startOver(clear: boolean): void {
  if (clear) draft.value = newDraft(null, session.demo)
  preparing.value = 'Person'
}

async function consented(version: string): Promise<void> {
  consentVersion.value = version
  preparing.value = 'Contact'
  if (session.demo) await starting.run(() => demoCap.putOn(draft.value.id))
}

async function start(): Promise<void> {
  await capture.dismiss()
  const { id, name, pin, addVisit, differentPerson, protocol, method, language } = draft.value
  const details = addVisit ? {} : { name: name || undefined, pin: pin || undefined, differentPerson }
  await call('enroll.start', {
    id,
    addVisit,
    consentVersion: consentVersion.value,
    protocol: protocol ?? undefined,
    method: method ?? undefined,
    language: language ?? undefined,
    interactive: true,
    ...details,
  })
}
</script>

<template>
  <AppScreen
    title="Enroll"
    :lead="step === 'Result' && !own?.enrollment?.held ? 'The recordings and the template are saved.' : lead"
  >
    <template #actions>
      <ImportButton
        v-if="step === 'Person' && !capture.running && !session.demo"
        mode="enroll"
        :person-id="draft.id || undefined"
      />
      <SourceBadge
        v-else-if="step !== 'Result' && device.streaming && device.state.info"
        :source="device.state.info.source"
      />
    </template>
    <CaptureElsewhere v-if="capture.running && !own" />
    <template v-else>
      <StepTrail :steps="STEPS" :current="step" />
      <ProblemNotice :problem="starting.problem ?? own?.problem ?? null" />
      <HeldSummary v-if="own?.enrollment?.held" :result="own.enrollment" />
      <EnrollmentSummary v-else-if="own?.enrollment" :result="own.enrollment" />
      <CaptureProgress v-else-if="own && capture.running" :state="own" />
      <PersonStep v-else-if="step === 'Person'" v-model="draft" @done="preparing = 'Consent'" />
      <ConsentStep
        v-else-if="step === 'Consent'"
        :language="draft.language ?? 'en'"
        @back="preparing = 'Person'"
        @consented="consented"
      />
      <ContactStep v-else :busy="starting.busy" @back="preparing = 'Person'" @start="starting.run(start)" />
    </template>
  </AppScreen>
</template>
