<script setup lang="ts">
import { ArrowRight } from 'lucide-static'
import { computed, watch } from 'vue'
import { PROTOCOLS, PROTOCOL_OF_METHOD } from '@shared/protocols/protocols'
import { call } from '../bridge/client'
import { useAction, useQuery } from '../bridge/work'
import { DEMO_PACES, useDemoCap } from '../capture/demo-cap'
import PinField from '../capture/PinField.vue'
import { AppButton, AppCard, AppNotice, ProblemNotice, SelectField, TextField, counted } from '../design'
import { useSession } from '../frame/session'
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
const options = computed(() => protocolOptions(settings.current.method))
const protocol = computed({
  get() {
    const { protocol: set, method } = settings.current
    const offered = [draft.value.protocol, set].flatMap((id) => options.value.filter(({ value }) => value === id))
    return offered[0]?.value ?? PROTOCOL_OF_METHOD[method]
  },
  set: (chosen) => (draft.value.protocol = chosen),
})
watch(
  () => known.data,
  (person) => (draft.value.addVisit = person !== null),
)

/** A typed ID that turns out to be taken must be seen to be, or a new person would join another's template. */
async function proceed(): Promise<void> {
  const shownAsVisit = draft.value.addVisit
  draft.value.addVisit = (await findPerson(draft.value.id)) !== null
  draft.value.protocol = protocol.value
  const { id, addVisit, differentPerson } = draft.value
  const isUnconfirmed = !addVisit && !differentPerson && (await call('people.namesakes', { id })).length > 0
  if (addVisit === shownAsVisit && !isUnconfirmed) emit('done')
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
        <SelectField v-model="protocol" label="Protocol" :options />
        <SelectField v-if="session.demo" v-model="demoCap.speed" label="Pace of the simulation" :options="DEMO_PACES" />
        <ProblemNotice :problem="checking.problem" />
        <div class="row">
          <AppButton kind="primary" type="submit" :icon="ArrowRight">
            {{ known.data ? 'Continue with a further visit' : 'Continue' }}
          </AppButton>
        </div>
      </form>
    </AppCard>
    <ProtocolOutline :protocol="PROTOCOLS[protocol]" />
  </div>
</template>
