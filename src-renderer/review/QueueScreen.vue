<script setup lang="ts">
import { ClipboardCheck, SearchX, Stamp } from 'lucide-static'
import { computed, ref } from 'vue'
import { type QueueEntry, REVIEW_STATE_TITLES, REVIEW_STATES } from '@shared/review'
import { TASK_IDS, TASK_TITLES } from '@shared/tasks'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import {
  AppButton,
  AppCard,
  AppNotice,
  AppScreen,
  ConfirmDialog,
  counted,
  EmptyState,
  ProblemNotice,
  SelectField,
  TextField,
} from '../design'
import { type FilterFields, filterOf, NO_FILTER } from './filter'
import QueueTable from './QueueTable.vue'

const PAGE = 100

defineProps<{ returnTo: number | null }>()
defineEmits<{ open: [entries: QueueEntry[], position: number] }>()
const fields = defineModel<FilterFields>({ required: true })
const limit = ref(PAGE)
const queue = useQuery(() => call('review.queue', { ...filterOf(fields.value), limit: limit.value }))
const approving = ref<QueueEntry[] | null>(null)
on('people.changed', () => !approving.value && void queue.reload())

const tasks = [{ value: null, label: 'Any task' }, ...TASK_IDS.map((value) => ({ value, label: TASK_TITLES[value] }))]
const states = [
  { value: null, label: 'Any state' },
  ...REVIEW_STATES.map((value) => ({ value, label: REVIEW_STATE_TITLES[value] })),
]

/** Offered for one person at a time: a whole site's recordings are not to be signed off unseen. */
const cleanOfOnePerson = computed(() => {
  const entries = queue.data?.entries ?? []
  if (entries.some(({ personId }) => personId !== entries[0].personId)) return []
  return entries.filter(({ state, quality }) => state === 'unreviewed' && quality.status === 'good')
})

async function approveAll(): Promise<void> {
  try {
    for (const { uid } of approving.value ?? []) await call('review.approve', { uid })
  } finally {
    await queue.reload()
  }
}
</script>

<template>
  <AppScreen
    title="Review"
    lead="Visits held for not matching their person come first, then the recordings with the worst signal."
  >
    <template #actions>
      <AppButton v-if="cleanOfOnePerson.length > 1" :icon="Stamp" @click="approving = cleanOfOnePerson">
        Approve the {{ cleanOfOnePerson.length }} good ones…
      </AppButton>
    </template>
    <div v-if="queue.data?.total !== 0" class="filters" role="search" aria-label="Filters">
      <TextField v-model="fields.person" type="search" label="Person" placeholder="ID or name" maxlength="200" />
      <TextField v-model="fields.firstDay" type="date" label="From" />
      <TextField v-model="fields.lastDay" type="date" label="To" />
      <SelectField v-model="fields.task" label="Task" :options="tasks" />
      <SelectField v-model="fields.state" label="State" :options="states" />
    </div>
    <ProblemNotice :problem="queue.problem" />
    <AppNotice v-if="queue.data?.damaged" tone="bad">
      The list is missing {{ counted(queue.data.damaged, 'damaged recording') }}. Ask an administrator to restore a
      backup.
    </AppNotice>
    <AppCard v-if="queue.data" class="grow" flush>
      <EmptyState
        v-if="queue.data.total === 0"
        :icon="ClipboardCheck"
        title="Nothing to review yet"
        text="Recordings appear here as soon as an operator has enrolled someone."
      />
      <EmptyState
        v-else-if="queue.data.matching === 0"
        :icon="SearchX"
        title="No recording matches"
        :text="`The filters hide all ${counted(queue.data.total, 'recording')}.`"
      >
        <AppButton @click="Object.assign(fields, NO_FILTER)">Clear the filters</AppButton>
      </EmptyState>
      <template v-else>
        <div class="scroll grow">
          <QueueTable :entries="queue.data.entries" :return-to @open="$emit('open', queue.data.entries, $event)" />
        </div>
        <div class="foot row spread small muted">
          <span role="status"
            >{{ queue.data.entries.length }} of {{ counted(queue.data.matching, 'matching recording') }}</span
          >
          <button v-if="queue.data.matching > limit" type="button" class="link" @click="limit += PAGE">
            Show more
          </button>
        </div>
      </template>
    </AppCard>
    <ConfirmDialog
      v-if="approving"
      title="Approve the good recordings"
      verb="Approve them"
      :work="approveAll"
      @close="approving = null"
    >
      <p>
        This approves {{ counted(approving.length, 'recording') }} of
        {{ approving[0].personName || approving[0].personId }} that the checks rate good. Each approval can be undone.
      </p>
    </ConfirmDialog>
  </AppScreen>
</template>

<style scoped>
.filters {
  display: grid;
  grid-template-columns: 1.6fr repeat(4, 1fr);
  gap: 10px;
}
.foot {
  padding: 8px 12px;
  border-top: 1px solid var(--line);
}
@media (max-width: 1000px) {
  .filters {
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
  }
  .grow {
    flex: 1 0 auto;
  }
}
</style>
