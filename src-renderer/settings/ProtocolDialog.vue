<script setup lang="ts">
import { ArrowDown, ArrowUp, Plus, X } from 'lucide-static'
import { computed, reactive } from 'vue'
import { GUIDED_TASKS } from '@shared/protocols/protocols'
import {
  MOST_REPEATS,
  MOST_STEPS,
  type SiteProtocol,
  faultOfProtocol,
  protocolOf,
  trialCount,
} from '@shared/protocols/site-protocols'
import { TASK_TITLES } from '@shared/tasks'
import { useAction } from '../bridge/work'
import { AppButton, AppDialog, ProblemNotice, SelectField, TextField, counted } from '../design'
import { aboutHowLong } from './protocol-options'

const TASKS = GUIDED_TASKS.map((value) => ({ value, label: TASK_TITLES[value] }))
const TIMES = Array.from({ length: MOST_REPEATS }, (_, at) => ({
  value: at + 1,
  label: at === 0 ? 'Once' : `${at + 1} times`,
}))
const BLANK: SiteProtocol = { name: '', steps: [{ task: 'baseline', repeats: 1 }], rounds: 2 }

const { original, save } = defineProps<{
  original: SiteProtocol | null
  save: (protocol: SiteProtocol) => Promise<void>
}>()
const emit = defineEmits<{ close: [] }>()
const copyOf = (site: SiteProtocol): SiteProtocol => ({ ...site, steps: site.steps.map((step) => ({ ...step })) })
const draft = reactive(copyOf(original ?? BLANK))
const saving = useAction()
const summary = computed(() => {
  const fault = faultOfProtocol(draft)
  if (fault) return `This cannot be saved yet: ${fault}.`
  return `${counted(trialCount(draft), 'trial')}, ${aboutHowLong(protocolOf(draft))} for someone who knows the tasks.`
})

function move(from: number, by: number): void {
  draft.steps.splice(from + by, 0, ...draft.steps.splice(from, 1))
}

async function submit(): Promise<void> {
  if (await saving.run(() => save(copyOf(draft)))) emit('close')
}
</script>

<template>
  <AppDialog
    :title="original ? 'Edit the protocol' : 'New protocol'"
    :width="580"
    @close="$emit('close')"
    @submit="submit"
  >
    <TextField v-model.trim="draft.name" label="Name" maxlength="60" required />
    <ol class="plain-list stack tight" aria-label="Tasks, in order">
      <li v-for="(step, at) in draft.steps" :key="at" class="row">
        <SelectField v-model="step.task" class="grow" :label="`Task ${at + 1}`" hide-label :options="TASKS" />
        <SelectField v-model="step.repeats" :label="`Repeats of task ${at + 1}`" hide-label :options="TIMES" />
        <AppButton :icon="ArrowUp" :label="`Move task ${at + 1} up`" :disabled="at === 0" @click="move(at, -1)" />
        <AppButton
          :icon="ArrowDown"
          :label="`Move task ${at + 1} down`"
          :disabled="at === draft.steps.length - 1"
          @click="move(at, 1)"
        />
        <AppButton
          :icon="X"
          :label="`Remove task ${at + 1}`"
          :disabled="draft.steps.length === 1"
          @click="draft.steps.splice(at, 1)"
        />
      </li>
    </ol>
    <div class="row bottom spread">
      <AppButton
        :icon="Plus"
        :disabled="draft.steps.length === MOST_STEPS"
        @click="draft.steps.push({ task: 'math', repeats: 1 })"
        >Add a task</AppButton
      >
      <SelectField v-model="draft.rounds" label="Run the whole list" :options="TIMES" />
    </div>
    <p class="small muted" role="status">{{ summary }}</p>
    <ProblemNotice :problem="saving.problem" />
    <template #actions>
      <AppButton @click="$emit('close')">Cancel</AppButton>
      <AppButton kind="primary" type="submit" :busy="saving.busy">Save</AppButton>
    </template>
  </AppDialog>
</template>
