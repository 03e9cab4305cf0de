<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import type { Decision } from '@shared/decision'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import PinField from '../capture/PinField.vue'
import { AppButton, AppDialog, JobProgress } from '../design'
import { findPerson } from '../people/person'
import type { ChosenFile } from './chosen-files'
import { useUploader } from './uploader'
import { useDraft } from './draft'
import { type Imported, type ImportPlan, peopleToImportOf, enrollAll } from './enrolling'
import FileChooser from './FileChooser.vue'
import ImportResults from './ImportResults.vue'
import PeopleStep from './PeopleStep.vue'
import { type Selection, withCompanions } from './selection'
import SignalStep from './SignalStep.vue'
import { wiringFault } from './wiring'

const { mode, personId, dropped } = defineProps<{
  mode: 'enroll' | 'verify'
  personId?: string
  dropped: Promise<ChosenFile[]> | null
}>()
const emit = defineEmits<{ close: []; decided: [decision: Decision] }>()

const uploader = useUploader()
const draft = ref(useDraft(uploader, { oneRecording: mode === 'verify' }))
const step = ref<'signal' | 'people' | 'results'>('signal')
const plan = ref(newImportPlan())
const imported = shallowRef<Imported[]>([])
const claimed = useQuery(() => findPerson(mode === 'verify' ? (personId ?? '') : ''))
const pin = ref('')

const verb = computed(() => (mode === 'enroll' ? 'Enroll' : personId ? 'Verify' : 'Identify'))
const title = computed(() => `${verb.value}${mode === 'verify' && personId ? ` ${personId}` : ''} from a file`)
const fault = computed(() => (draft.value.preview ? wiringFault(draft.value.wires) : null))
const peopleToImport = computed(() =>
  draft.value.selection ? peopleToImportOf(draft.value.selection, plan.value) : [],
)
const nextLabel = computed(() => {
  if (!draft.value.preview) return 'Read the file'
  if (mode === 'verify') return verb.value
  if (step.value === 'signal') return 'Continue'
  return peopleToImport.value.length > 1
    ? `Enroll ${peopleToImport.value.length} people`
    : plan.value.addVisit
      ? 'Add the visit'
      : 'Enroll'
})

function newImportPlan(): ImportPlan {
  return {
    id: personId ?? '',
    name: '',
    prefix: '',
    leftOut: [],
    addVisit: false,
    differentPerson: false,
    consentVersion: null,
  }
}

async function choose(files: Promise<ChosenFile[]> | ChosenFile[] | null): Promise<void> {
  if (!files || uploader.busy) return
  step.value = 'signal'
  plan.value = newImportPlan()
  await draft.value.choose(Promise.resolve(files))
  plan.value.id ||= draft.value.selection?.subjects[0] ?? ''
}
watch(() => dropped, choose, { immediate: true })

async function decide(selection: Selection, job: string): Promise<void> {
  const { reading, answers } = draft.value
  const claim = { id: personId ?? null, pin: pin.value || undefined, task: answers.task ?? undefined }
  const decision = await uploader.withFiles(withCompanions(selection, selection.recordings), (upload) =>
    call('import.decide', { upload, path: selection.recordings[0].path, reading, ...claim, job }),
  )
  emit('decided', decision)
}

async function enroll(selection: Selection): Promise<void> {
  imported.value = []
  await uploader.run((job) =>
    enrollAll({ uploader, draft: draft.value, selection, plan: plan.value }, job, (row) => {
      imported.value = [...imported.value, row]
      step.value = 'results'
    }),
  )
}

async function next(): Promise<void> {
  const { selection, preview, look } = draft.value
  if (!selection || uploader.busy || fault.value) return
  if (!preview) await look()
  else if (mode === 'verify') await uploader.run((job) => decide(selection, job))
  else if (step.value === 'signal') step.value = 'people'
  else await enroll(selection)
}

function back(): void {
  if (step.value === 'people') step.value = 'signal'
  else draft.value.selection = null
}
</script>

<template>
  <AppDialog :title :width="step === 'signal' && draft.preview ? 980 : 640" @close="$emit('close')" @submit="next">
    <FileChooser v-if="!draft.selection" :many="mode === 'enroll'" @chosen="choose" />
    <ImportResults
      v-else-if="step === 'results'"
      :imported
      :expected="peopleToImport.length"
      :running="uploader.busy"
    />
    <fieldset v-else class="stack" :inert="uploader.busy && step === 'people'">
      <SignalStep v-if="step === 'signal'" v-model="draft" :selection="draft.selection" />
      <PeopleStep v-else v-model="plan" :selection="draft.selection" />
      <PinField v-if="claimed.data?.hasPin" v-model="pin" label="PIN" required />
    </fieldset>
    <template v-if="draft.selection || uploader.busy || uploader.problem" #actions>
      <div class="grow">
        <JobProgress :job="uploader" label="Reading" />
        <p v-if="fault && !uploader.busy && !uploader.problem" class="small muted" role="status">{{ fault }}</p>
      </div>
      <template v-if="step === 'results'">
        <AppButton v-if="!uploader.busy" kind="primary" @click="$emit('close')">Done</AppButton>
      </template>
      <template v-else-if="draft.selection">
        <AppButton :disabled="uploader.busy" @click="back">Back</AppButton>
        <AppButton
          kind="primary"
          type="submit"
          :busy="uploader.busy"
          :disabled="fault !== null || (peopleToImport.length === 0 && step === 'people')"
        >
          {{ nextLabel }}
        </AppButton>
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
</style>
