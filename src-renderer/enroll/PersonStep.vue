<script setup lang="ts">
import { ArrowRight } from 'lucide-static'
import { computed, watch } from 'vue'
import { METHOD_FACTS } from '@shared/methods'
import { PROTOCOLS, PROTOCOL_OF_METHOD, methodFor } from '@shared/protocols/protocols'
import { allProtocols } from '@shared/protocols/site-protocols'
import { call } from '../bridge/client'
import { useAction, useQuery } from '../bridge/work'
import { DEMO_PACES, useDemoCap } from '../capture/demo-cap'
import PinField from '../capture/PinField.vue'
import { AppButton, AppCard, AppNotice, ProblemNotice, SelectField, TextField, counted } from '../design'
import { useSession } from '../frame/session'
import { LANGUAGE_OPTIONS } from '../languages/translate'
import NamesakeNotice from '../people/NamesakeNotice.vue'
import { findPerson, nameOf } from '../people/person'
import { protocolOptions } from '../settings/protocol-options'
import { useSettings } from '../settings/settings'
import type { Draft } from './draft'
import ProtocolOutline from './ProtocolOutline.vue'

const draft = defineModel<Draft>({ required: true })
const emit = defineEmits<{ done: [] }>()
const session = useSession()
const settings = useSettings()
const demoCap = useDemoCap()
const checking = useAction()

const known = useQuery(() => findPerson(draft.value.id))
const ownLanguage = useQuery(async () => known.data && call('stage.language', { id: known.data.id }))
let isJustChosen = false
const language = computed({
  get: () => draft.value.language ?? ownLanguage.data ?? settings.current.language,
  set(chosen) {
    draft.value.language = chosen
    isJustChosen = true
  },
})
const usualMethod = computed(() => known.data?.method ?? settings.current.method)
// A further visit must suit the template that it joins.
const options = computed(() => protocolOptions(settings.current.protocols, known.data?.method ?? null))
const protocolId = computed({
  get() {
    const isOffered = (id: string | null): boolean => options.value.some(({ value }) => value === id)
    return [draft.value.protocol, settings.current.protocol].find(isOffered) ?? PROTOCOL_OF_METHOD[usualMethod.value]
  },
  set: (chosen) => (draft.value.protocol = chosen),
})
const protocol = computed(() => allProtocols(settings.current.protocols).get(protocolId.value) ?? PROTOCOLS.standard)
const otherMethod = computed(() => {
  const method = methodFor(protocol.value, usualMethod.value)
  return method === usualMethod.value ? null : method
})
const protocolHint = computed(() =>
  otherMethod.value
    ? `${METHOD_FACTS[usualMethod.value].title} cannot use these trials, so this person is enrolled with ${METHOD_FACTS[otherMethod.value].title}. Verify them by their ID: Identify may pass them over.`
    : 'The times are for someone who knows the tasks.',
)
// After a cancellation, the last person's language must not pass to the next and replace their own.
watch(
  () => draft.value.id,
  () => isJustChosen || (draft.value.language = null),
)
watch(
  () => known.data,
  (person) => (draft.value.addVisit = person !== null),
)

/** A typed ID that turns out to be taken must be seen to be, or a new person would join another's template. */
async function proceed(): Promise<void> {
  const shownAsVisit = draft.value.addVisit
  draft.value.addVisit = (await findPerson(draft.value.id)) !== null
  const { id, addVisit, differentPerson } = draft.value
  const isUnconfirmed = !addVisit && !differentPerson && (await call('people.namesakes', { id })).length > 0
  if (addVisit !== shownAsVisit || isUnconfirmed) return
  draft.value.language ??= await call('stage.language', { id })
  Object.assign(draft.value, { protocol: protocolId.value, method: otherMethod.value })
  emit('done')
}
</script>

<template>
  <div class="columns">
    <AppCard title="Who is it?">
      <form class="stack" @submit.prevent="checking.run(proceed)">
        <TextField
          v-model.trim="draft.id"
          label="Person ID"
          hint="What they will give when they claim to be this person, such as a staff number."
          maxlength="100"
          required
        />
        <AppNotice v-if="known.data" :title="`${nameOf(known.data)} is already enrolled,`">
          with {{ counted(known.data.visits, 'visit') }}. This adds a visit to their template; for someone else, use
          another ID.
        </AppNotice>
        <template v-else>
          <NamesakeNotice :id="draft.id" v-model="draft.differentPerson" offer-use @use="draft.id = $event" />
          <div class="columns">
            <TextField v-model.trim="draft.name" label="Name (optional)" maxlength="200" />
            <PinField v-model="draft.pin" label="PIN (optional)" hint="A second factor of 4 to 12 digits." /></div
        ></template>
        <SelectField
          v-model="language"
          label="Language"
          hint="For the consent form and the stage, now and when they are verified."
          :options="LANGUAGE_OPTIONS"
        />
        <SelectField v-model="protocolId" label="Protocol" :hint="protocolHint" :options />
        <SelectField v-if="session.demo" v-model="demoCap.speed" label="Pace of the simulation" :options="DEMO_PACES" />
        <ProblemNotice :problem="checking.problem" />
        <div class="row">
          <AppButton kind="primary" type="submit" :icon="ArrowRight">
            {{ known.data ? 'Continue with a further visit' : 'Continue' }}
          </AppButton>
        </div>
      </form>
    </AppCard>
    <ProtocolOutline :protocol />
  </div>
</template>

<style scoped>
@media (max-width: 1000px) {
  .columns {
    grid-auto-flow: row;
  }
}
</style>
