<script setup lang="ts">
import { computed } from 'vue'
import { isBidsRecording } from '@shared/bids-names'
import { TASK_IDS, TASK_TITLES } from '@shared/tasks'
import {
  AppButton,
  AppNotice,
  HeadMap,
  SelectField,
  StatusBadge,
  TextField,
  counted,
  formatDuration,
  vFocus,
} from '../design'
import { useSettings } from '../settings/settings'
import ChannelTable from './ChannelTable.vue'
import type { Draft } from './draft'
import { type Selection, fileNameOf, sidecarsOf } from './selection'

const UNIT_OPTIONS = [
  { value: 'V', label: 'Volts' },
  { value: 'mV', label: 'Millivolts' },
  { value: 'uV', label: 'Microvolts' },
  { value: 'nV', label: 'Nanovolts' },
] as const

const { selection } = defineProps<{ selection: Selection }>()
const draft = defineModel<Draft>({ required: true })
const settings = useSettings()

const first = computed(() => draft.value.shown ?? selection.recordings[0])
const facts = computed(() => {
  if (!draft.value.preview) return []
  const { format, rateHz, seconds, gaps, channels } = draft.value.preview
  return [
    format,
    counted(channels.length, 'channel'),
    `${rateHz} Hz`,
    formatDuration(seconds),
    gaps > 0 ? counted(gaps, 'gap') : 'no gaps',
  ]
})
const warnings = computed(() => {
  const bare = isBidsRecording(fileNameOf(first.value.path)) && sidecarsOf(selection, first.value).length === 0
  const epochs = bare && draft.value.preview?.task === 'picture'
  return [
    ...(draft.value.preview?.warnings ?? []),
    ...(epochs ? ['Choose its .json and events.tsv files with it: they mark the pictures.'] : []),
  ]
})
const ownTask = computed(() => {
  const task = draft.value.preview?.task ?? 'unspecified'
  if (selection.recordings.length > 1) return 'As each file says'
  return task === 'unspecified' ? 'Not stated' : `${TASK_TITLES[task]}, as the file says`
})
const tasks = computed(() => [
  { value: null, label: ownTask.value },
  ...TASK_IDS.map((task) => ({ value: task, label: TASK_TITLES[task] })),
])
const units = computed(() => [{ value: null, label: draft.value.asked.unit ? 'Choose' : 'As read' }, ...UNIT_OPTIONS])
const stationWiring = computed(() => settings.current.montage)
const marks = computed(() =>
  draft.value.wires.flatMap(({ used, name }, index) =>
    used ? [{ name, tone: draft.value.preview?.channels[index].status }] : [],
  ),
)

function useStationWiring(): void {
  draft.value.wires = stationWiring.value.map((name) => ({ used: true, name }))
}
</script>

<template>
  <p v-focus class="heading" tabindex="-1">
    <strong>{{ fileNameOf(first.path) }}</strong>
    <span v-if="selection.recordings.length > 1" class="muted">
      and {{ selection.recordings.length - 1 }} more, read the same way</span
    >
    <StatusBadge v-if="draft.preview?.simulated" tone="simulated">Simulated</StatusBadge>
    <span class="small muted facts-line">{{ facts.join(' · ') }}</span>
  </p>
  <template v-if="!draft.preview">
    <AppNotice v-if="draft.asked.unit" title="Which unit is it in?">
      The file does not say, and its values are too small or too large to be microvolts.
    </AppNotice>
    <AppNotice v-else-if="draft.asked.rate" title="What is its sample rate?">
      The file does not say. Look in the settings of the program that recorded it.
    </AppNotice>
  </template>
  <div class="fields panes">
    <TextField
      v-if="draft.asked.rate"
      v-model="draft.answers.rateHz"
      v-focus
      label="Sample rate (Hz)"
      type="number"
      min="50"
      step="any"
      required
      @change="draft.preview && draft.look()"
    />
    <SelectField
      v-if="draft.asked.unit"
      v-model="draft.answers.unit"
      v-focus
      label="Unit"
      :options="units"
      @change="draft.look()"
    />
    <SelectField
      v-else-if="draft.preview || draft.answers.unit"
      v-model="draft.answers.unit"
      label="Unit"
      :options="units"
      @change="draft.look()"
    />
    <SelectField v-model="draft.answers.task" class="task" label="Task" :options="tasks" />
    <TextField
      v-model="draft.answers.startSeconds"
      label="Start at (s)"
      type="number"
      min="0"
      step="any"
      placeholder="0"
      @change="draft.preview && draft.look()"
    />
    <TextField
      v-model="draft.answers.seconds"
      label="Length (s)"
      type="number"
      min="1"
      step="any"
      placeholder="All"
      @change="draft.preview && draft.look()"
    />
  </div>
  <template v-if="draft.preview">
    <AppNotice v-if="!draft.preview.namesKnown" title="Where were the electrodes placed?">
      The file only numbers its channels.
      <template v-if="stationWiring.length === draft.wires.length" #actions>
        <AppButton size="small" @click="useStationWiring">Use {{ stationWiring.join(' ') }}</AppButton>
      </template>
    </AppNotice>
    <div class="mapping panes">
      <ChannelTable v-model="draft.wires" :channels="draft.preview.channels" />
      <HeadMap label="The chosen electrodes on the head" :electrodes="marks" />
    </div>
    <AppNotice v-if="warnings.length > 0" tone="fair">{{ warnings.join(' ') }}</AppNotice>
  </template>
</template>

<style scoped>
.heading {
  outline: none;
  overflow-wrap: anywhere;
}
.heading > .badge {
  margin-left: 8px;
}
.facts-line {
  display: block;
}
.fields {
  display: flex;
  gap: 12px;
}
.fields > * {
  flex: 1;
}
.fields > .task {
  flex: 2;
}
.mapping {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 230px;
  align-items: start;
  gap: 14px;
}
</style>
