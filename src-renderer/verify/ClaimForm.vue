<script setup lang="ts">
import { Play } from 'lucide-static'
import { computed, useId, watchEffect } from 'vue'
import type { PersonSummary } from '@shared/people'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { DEMO_PACES, useDemoCap } from '../capture/demo-cap'
import PinField from '../capture/PinField.vue'
import { AppButton, AppCard, ChoiceGroup, SelectField, TextField, counted } from '../design'
import { useSession } from '../frame/session'
import { findPerson, nameOf, templateAge } from '../people/person'
import PersonFlags from '../people/PersonFlags.vue'
import { useDevice } from '../signal/device'
import type { Claim } from './claim'

const KINDS = [
  { value: 'verify', label: 'Verify a claim' },
  { value: 'identify', label: 'Identify' },
] as const

const { people } = defineProps<{ people: PersonSummary[]; busy: boolean }>()
const claim = defineModel<Claim>({ required: true })
defineEmits<{ start: [] }>()
const session = useSession()
const device = useDevice()
const demoCap = useDemoCap()
const suggestionsId = useId()

const verifying = computed(() => claim.value.kind === 'verify')
const claimed = useQuery(() => findPerson(verifying.value ? claim.value.id : ''))
const suggestions = useQuery(() => call('people.list', { search: claim.value.id, limit: 8 }))
on('people.changed', claimed.reload)

const wearers = computed(() => [
  { value: 'genuine' as const, label: verifying.value ? 'The genuine person' : 'The enrolled person below' },
  { value: 'colleague' as const, label: verifying.value ? 'An impostor who is enrolled' : 'Someone else enrolled' },
  {
    value: 'stranger' as const,
    label: verifying.value ? 'An impostor who is not enrolled' : 'Someone who is not enrolled',
  },
])
watchEffect(() => {
  if (session.demo && !people.some(({ id }) => id === claim.value.id)) claim.value.id = people[0]?.id ?? ''
})
</script>

<template>
  <AppCard class="claim">
    <form class="stack" @submit.prevent="$emit('start')">
      <ChoiceGroup v-model="claim.kind" label="Question" :options="KINDS" />
      <p v-if="!verifying" class="muted small">
        The signal is compared with everyone enrolled. The answer may be that it is none of them. If a PIN is needed,
        the station asks for it afterwards.
      </p>
      <SelectField
        v-if="session.demo"
        v-model="claim.wearer"
        label="Who wears the simulated cap"
        :hint="verifying ? 'The genuine person owns the ID. An impostor is anyone else who claims it.' : undefined"
        :options="wearers"
      />
      <SelectField
        v-if="session.demo && (verifying || claim.wearer === 'genuine')"
        v-model="claim.id"
        :label="verifying ? 'Who they claim to be' : 'Enrolled person'"
        :options="people.map((person) => ({ value: person.id, label: nameOf(person) }))"
      />
      <template v-else-if="verifying">
        <TextField v-model.trim="claim.id" label="Person ID" :list="suggestionsId" maxlength="100" required />
        <datalist :id="suggestionsId">
          <option v-for="{ id, name } in suggestions.data?.people" :key="id" :value="id">{{ name }}</option>
        </datalist>
      </template>
      <div v-if="claimed.data" class="known stack tight">
        <strong v-if="!session.demo">{{ nameOf(claimed.data) }}</strong>
        <p class="small muted">
          {{ counted(claimed.data.visits, 'visit') }} · {{ templateAge(claimed.data.templateAgeDays) }}
        </p>
        <PersonFlags :person="claimed.data" />
      </div>
      <PinField v-if="claimed.data?.hasPin" v-model="claim.pin" label="PIN" required />
      <SelectField v-if="session.demo" v-model="demoCap.speed" label="Pace of the simulation" :options="DEMO_PACES" />
      <AppButton
        kind="primary"
        size="large"
        type="submit"
        :icon="Play"
        :busy
        :disabled="!session.demo && !device.streaming"
      >
        Start
      </AppButton>
      <p v-if="!session.demo && !device.streaming" class="small muted">Connect a device first.</p>
    </form>
  </AppCard>
</template>

<style scoped>
.claim {
  overflow-y: auto;
}
.known {
  padding: 10px 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}
</style>
