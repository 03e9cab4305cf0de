<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue'
import type { StreamChoice, StreamInfo } from '@shared/devices'
import type { Unit } from '@shared/units'
import { AppNotice, SelectField, TextField, counted } from '../design'
import { namesIn } from '../settings/typed-list'

const UNITS: { value: Unit | null; label: string }[] = [
  { value: null, label: 'Choose…' },
  { value: 'uV', label: 'Microvolts' },
  { value: 'mV', label: 'Millivolts' },
  { value: 'V', label: 'Volts' },
  { value: 'nV', label: 'Nanovolts' },
]

/** Shows what a stream says of its channels, and asks for what it does not say. */
const { stream } = defineProps<{ stream: StreamInfo }>()
const emit = defineEmits<{ choice: [StreamChoice] }>()

const storageKey = `stream ${stream.address} ${stream.name} ${stream.channels}`
const answers = ref<{ electrodes: string; unit: Unit | null }>({
  electrodes: '',
  unit: null,
  ...JSON.parse(localStorage.getItem(storageKey) ?? '{}'),
})
const montage = computed(() => namesIn(answers.value.electrodes))
watch(answers, () => localStorage.setItem(storageKey, JSON.stringify(answers.value)), { deep: true })

watchEffect(() => {
  const { name, address, sourceId, eeg } = stream
  emit('choice', {
    kind: 'lsl',
    name,
    address,
    sourceId,
    ...(eeg?.namesKnown === false && { montage: montage.value }),
    ...(eeg?.unitKnown === false && answers.value.unit && { unit: answers.value.unit }),
  })
})
</script>

<template>
  <AppNotice v-if="!stream.eeg" tone="fair">{{ stream.refusal }}</AppNotice>
  <div v-else class="stack tight">
    <div v-if="!stream.eeg.namesKnown || !stream.eeg.unitKnown" class="row questions">
      <TextField
        v-if="!stream.eeg.namesKnown"
        v-model="answers.electrodes"
        class="grow"
        label="Electrodes, in channel order"
        :hint="`The stream does not name them. ${montage.length} of ${stream.eeg.electrodes.length} named; a - leaves one out.`"
        placeholder="Fp1 Fp2 C3 C4 …"
        required
      />
      <SelectField
        v-if="!stream.eeg.unitKnown"
        v-model="answers.unit"
        label="Unit"
        hint="The stream does not state it."
        :options="UNITS"
      />
    </div>
    <p v-if="stream.eeg.namesKnown" class="small names" :title="stream.eeg.electrodes.join(' ')">
      <strong>{{ counted(stream.eeg.electrodes.length, 'electrode') }}:</strong> {{ stream.eeg.electrodes.join(' ') }}
    </p>
    <p v-if="stream.eeg.leftOut.length > 0" class="small muted names">
      Left out, as not EEG: {{ stream.eeg.leftOut.join(', ') }}
    </p>
  </div>
</template>

<style scoped>
.questions {
  align-items: start;
}
.names {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
