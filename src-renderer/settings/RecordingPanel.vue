<script setup lang="ts">
import { computed, toRef } from 'vue'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { PROTOCOLS, PROTOCOL_OF_METHOD } from '@shared/protocols/protocols'
import { placeOf } from '@shared/scalp'
import { AppButton, AppCard, CheckField, SelectField, TextField } from '../design'
import { LANGUAGE_OPTIONS } from '../languages/translate'
import WiringMap from '../signal/WiringMap.vue'
import { useDraft } from './draft'
import { protocolOptions } from './protocol-options'
import SettingsForm from './SettingsForm.vue'
import { useTypedList } from './typed-list'

const PRESETS = {
  '8 channels': DEFAULT_MONTAGE,
  '16 channels': [...DEFAULT_MONTAGE, 'F7', 'F8', 'F3', 'F4', 'T7', 'T8', 'P7', 'P8'],
  Ultracortex: ['Fp1', 'Fp2', 'C3', 'C4', 'P7', 'P8', 'O1', 'O2'],
}
const MAINS = [
  { value: 'auto', label: 'Detect it' },
  { value: '50', label: '50 Hz' },
  { value: '60', label: '60 Hz' },
] as const

const { draft, changes } = useDraft()
const typed = useTypedList(toRef(draft, 'montage'))

const hint = computed(() => {
  const unplaced = draft.montage.filter((name) => !placeOf(name))
  return unplaced.length > 0
    ? `Not on the head map, since the 10-10 system has no such place: ${unplaced.join(', ')}.`
    : 'Used from the next connection. People are verified on the electrodes that they enrolled with.'
})
const protocols = computed(() => [
  { value: 'auto' as const, label: `The method's own (${PROTOCOLS[PROTOCOL_OF_METHOD[draft.method]].title})` },
  ...protocolOptions(draft.protocols, draft.method),
])
</script>

<template>
  <div class="panel panes">
    <AppCard title="Cap and protocol">
      <SettingsForm :changes>
        <TextField v-model="typed" label="Electrodes, in channel order" :hint required />
        <div class="row">
          <span class="small muted">Usual wiring:</span>
          <AppButton v-for="(montage, title) in PRESETS" :key="title" size="small" @click="typed = montage.join(' ')">
            {{ title }}
          </AppButton>
        </div>
        <div class="columns">
          <SelectField v-model="draft.mains" label="Mains frequency" :options="MAINS" />
          <SelectField v-model="draft.protocol" label="Enrollment protocol" :options="protocols" />
        </div>
        <SelectField
          v-model="draft.language"
          label="Usual language"
          hint="For identification, and for people who have chosen none. A language model made the translations."
          :options="LANGUAGE_OPTIONS"
        />
        <CheckField
          v-model="draft.speech"
          label="Read the instructions aloud"
          hint="Where this computer has a voice for the language. Never during a trial."
        />
      </SettingsForm>
    </AppCard>
    <AppCard title="Wiring" hint="Each number is a channel of the board."
      ><WiringMap :montage="draft.montage"
    /></AppCard>
  </div>
</template>

<style scoped>
.panel {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 380px;
  align-items: start;
  gap: 14px;
}
@media (max-width: 1000px) {
  .panel {
    grid-template-columns: minmax(0, 1fr);
  }
  .columns {
    grid-auto-flow: row;
  }
}
</style>
