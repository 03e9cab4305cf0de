<script setup lang="ts">
import { Download } from 'lucide-static'
import { computed, ref, shallowRef } from 'vue'
import { TASK_TITLES } from '@shared/tasks'
import { type ExportFormat, PART_BYTES, type PreparedExport } from '@shared/transfer'
import { call } from '../bridge/client'
import { download } from '../bridge/download'
import { useJob, useQuery } from '../bridge/work'
import {
  AppButton,
  AppDialog,
  AppNotice,
  CheckField,
  ChoiceGroup,
  JobProgress,
  SelectField,
  formatDuration,
} from '../design'

const FORMATS = [
  { value: 'bdf', label: 'BDF+', hint: 'A file for each visit, with a marker at each task. For EEG programs.' },
  { value: 'bids', label: 'BIDS', hint: 'A zipped dataset, with a BDF+ file and its sidecars for each recording.' },
  { value: 'csv', label: 'CSV', hint: 'A table for each visit: time, microvolts and markers. For spreadsheets.' },
] as const

const { personId, recordingUid } = defineProps<{ personId: string; recordingUid?: string }>()
defineEmits<{ close: [] }>()
const job = useJob()
const format = ref<ExportFormat>('bdf')
const identified = ref(false)
const chosen = ref(recordingUid ?? null)
const saved = shallowRef<(PreparedExport & { identified: boolean }) | null>(null)

const detail = useQuery(() => call('people.detail', { id: personId }))
const choices = computed(() => [
  { value: null, label: 'All enrollment recordings' },
  ...(detail.data?.visits ?? []).flatMap(({ recordings }, visit) =>
    recordings.map(({ uid, task, seconds }, at) => ({
      value: uid,
      label: `Visit ${visit + 1}, recording ${at + 1}: ${TASK_TITLES[task]}, ${formatDuration(seconds)}`,
    })),
  ),
])

async function save(name: string): Promise<void> {
  saved.value = null
  const request = {
    id: personId,
    recordingUid: chosen.value ?? undefined,
    format: format.value,
    identified: identified.value,
  }
  const prepared = await call('export.prepare', { ...request, job: name })
  const bytes = new Uint8Array(prepared.bytes)
  for (let offset = 0; offset < bytes.length; offset += PART_BYTES) {
    bytes.set(await call('export.part', { ticket: prepared.ticket, offset }), offset)
  }
  download(prepared.fileName, bytes)
  saved.value = { ...prepared, identified: request.identified }
}
</script>

<template>
  <AppDialog
    :title="recordingUid ? 'Export this recording' : `Export ${personId}`"
    :width="520"
    @close="$emit('close')"
    @submit="job.run(save)"
  >
    <div class="stack tight">
      <ChoiceGroup v-model="format" label="Format" :options="FORMATS" />
      <p class="small muted">{{ FORMATS.find(({ value }) => value === format)?.hint }}</p>
    </div>
    <SelectField v-if="!recordingUid" v-model="chosen" label="Recordings" :options="choices" />
    <CheckField
      v-model="identified"
      label="Write the person's ID and the dates"
      hint="Otherwise the files carry a pseudonym and no date. A clinician's annotations are written either way."
    />
    <AppNotice v-if="saved" tone="good" :title="`${saved.fileName} is ready.`">
      <template v-if="!saved.identified">The pseudonym is {{ saved.label }}, in every export of this person.</template>
    </AppNotice>
    <AppNotice v-else-if="!job.busy && !job.problem">
      An export is not encrypted, and EEG can identify a person even under a pseudonym. Erasing the person here does not
      delete exported files.
    </AppNotice>
    <JobProgress :job label="Exporting" />
    <template #actions>
      <AppButton @click="$emit('close')">{{ saved ? 'Done' : 'Cancel' }}</AppButton>
      <AppButton kind="primary" type="submit" :icon="Download" :busy="job.busy">Save</AppButton>
    </template>
  </AppDialog>
</template>
