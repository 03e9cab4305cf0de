<script setup lang="ts">
import { ArrowUp, Plus, Trash2, X } from 'lucide-static'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { LONGEST_LABEL, MOST_MONTAGE_ROWS } from '@shared/contract/review'
import { montageRowOf } from '@shared/montages'
import type { MontageRow } from '@shared/review'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppDialog, ProblemNotice, SelectField, TextField } from '../design'
import { useReviewSession } from './review-session'

/** Edits the saved montage in use, or starts a new one from the rows on screen. */
const emit = defineEmits<{ close: [] }>()
const reviewSession = useReviewSession()
const { names, display } = reviewSession
const saved = reviewSession.montages.find(({ id }) => id === display.montage)
const action = useAction()
const list = useTemplateRef('list')
const name = ref(saved?.name ?? '')
const deleting = ref(false)

/** A reference is held as JSON, since the options of a list are plain values. */
let made = 0
const draftOf = ({ electrode, reference }: MontageRow): { key: number; electrode: string; reference: string } => ({
  key: made++,
  electrode,
  reference: JSON.stringify(reference),
})
const first = saved?.rows ?? reviewSession.montage.rows.map((row) => montageRowOf(row, names))
const rows = ref(first.map(draftOf))

const named = first.flatMap(({ electrode, reference }) => [
  electrode,
  ...(typeof reference === 'object' ? [reference.electrode] : []),
])
const electrodes = [...new Set([...names, ...named])].map((value) => ({ value, label: value }))
const references = [
  { value: JSON.stringify('recorded'), label: 'As recorded' },
  { value: JSON.stringify('average'), label: 'Average' },
  ...electrodes.map(({ value, label }) => ({ value: JSON.stringify({ electrode: value }), label })),
]
const selfReferenced = computed(() =>
  rows.value.findIndex(({ electrode, reference }) => reference === JSON.stringify({ electrode })),
)

/** A row that moves or goes takes the keyboard's place with it. */
async function focusRow(index: number, control: string): Promise<void> {
  await nextTick()
  list.value?.children[Math.min(index, rows.value.length - 1)]?.querySelector<HTMLElement>(control)?.focus()
}

function add(): void {
  rows.value.push(draftOf({ electrode: names[0], reference: 'recorded' }))
  void focusRow(rows.value.length, 'select')
}

function raise(index: number): void {
  rows.value.splice(index - 1, 0, ...rows.value.splice(index, 1))
  void focusRow(index - 1, index > 1 ? 'button' : 'select')
}

function remove(index: number): void {
  rows.value.splice(index, 1)
  void focusRow(index, rows.value.length > 1 ? 'button:last-child' : 'select')
}

async function save(id: string | undefined): Promise<void> {
  if (selfReferenced.value >= 0) return focusRow(selfReferenced.value, 'select')
  await action.run(async () => {
    const before = reviewSession.montages
    const chosen = rows.value.map(({ electrode, reference }) => ({
      electrode,
      reference: JSON.parse(reference) as MontageRow['reference'],
    }))
    reviewSession.montages = await call('review.saveMontage', { id, name: name.value, rows: chosen })
    const added = reviewSession.montages.filter((montage) => !before.some((known) => known.id === montage.id))
    display.montage = id ?? (added.find((montage) => montage.name === name.value.trim()) ?? added[0]).id
    emit('close')
  })
}

async function removeMontage(id: string): Promise<void> {
  if (!deleting.value) return void (deleting.value = true)
  await action.run(async () => {
    reviewSession.montages = await call('review.deleteMontage', { id })
    display.montage = 'referential'
    emit('close')
  })
}
</script>

<template>
  <AppDialog
    :title="saved ? 'Edit montage' : 'New montage'"
    :width="540"
    @close="$emit('close')"
    @submit="save(saved?.id)"
  >
    <TextField
      v-model="name"
      label="Name"
      hint="Every clinician at this site can use it."
      required
      :maxlength="LONGEST_LABEL"
    />
    <ProblemNotice :problem="action.problem" />
    <ol ref="list" class="plain-list stack tight" aria-label="Rows">
      <li v-for="(row, index) in rows" :key="row.key">
        <SelectField
          v-model="row.electrode"
          :label="`Electrode of row ${index + 1}`"
          hide-label
          :options="electrodes"
        />
        <span class="muted small">against</span>
        <SelectField
          v-model="row.reference"
          :label="`Reference of row ${index + 1}`"
          hide-label
          :options="references"
          :error="
            index === selfReferenced ? 'An electrode against itself is a flat line; choose another reference.' : null
          "
        />
        <AppButton
          kind="quiet"
          size="small"
          :icon="ArrowUp"
          :label="`Move row ${index + 1} up`"
          :disabled="index === 0"
          @click="raise(index)"
        />
        <AppButton
          kind="quiet"
          size="small"
          :icon="X"
          :label="`Remove row ${index + 1}`"
          :disabled="rows.length === 1"
          @click="remove(index)"
        />
      </li>
    </ol>
    <div class="row spread">
      <AppButton size="small" :icon="Plus" :disabled="rows.length >= MOST_MONTAGE_ROWS" @click="add"
        >Add a row</AppButton
      >
      <AppButton v-if="saved" size="small" kind="danger" :icon="Trash2" @click="removeMontage(saved.id)">
        {{ deleting ? 'Yes, delete it for everyone' : 'Delete montage' }}
      </AppButton>
    </div>
    <template #actions>
      <AppButton @click="$emit('close')">Cancel</AppButton>
      <AppButton v-if="saved" :busy="action.busy" @click="save(undefined)">Save as new</AppButton>
      <AppButton kind="primary" type="submit" :busy="action.busy">Save montage</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
li {
  display: grid;
  grid-template-columns: 1fr auto 1fr auto auto;
  align-items: center;
  gap: 6px;
}
</style>
