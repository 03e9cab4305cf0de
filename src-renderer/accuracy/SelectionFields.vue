<script setup lang="ts">
import { nextTick, shallowRef } from 'vue'
import type { DatasetOutline } from '@shared/contract/accuracy'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { ProblemNotice, TextField, counted } from '../design'
import DatasetField from './DatasetField.vue'
import { useMeasurements } from './measurements'

const { dataset } = useMeasurements()
const outline = shallowRef<DatasetOutline | null>(null)
const looking = useAction()

/** Suggests the first two of a kind: sessions where there are any, since they are the honest test. */
async function look(): Promise<void> {
  await nextTick()
  outline.value = null
  if (dataset.path === '') return
  outline.value = await call('accuracy.outline', { path: dataset.path })
  const { entities } = outline.value
  const fits = (selection: string): boolean => selection.split(',').every((entity) => entities.includes(entity.trim()))
  if (!fits(dataset.enroll) || !fits(dataset.probe)) [dataset.enroll = '', dataset.probe = ''] = entities
}
</script>

<template>
  <div class="row bottom">
    <DatasetField v-model="dataset.path" @chosen="looking.run(look)" />
    <TextField v-model.trim="dataset.enroll" class="short" label="Enroll from" placeholder="ses-1" required />
    <TextField v-model.trim="dataset.probe" class="short" label="Probe with" placeholder="ses-2" required />
    <TextField v-model="dataset.channels" class="wide" label="Electrodes" placeholder="All" />
  </div>
  <p v-if="outline" class="small muted">
    {{ counted(outline.people, 'person', 'people') }} in {{ counted(outline.recordings, 'recording') }}.
    <template v-if="outline.entities.length > 0">Choose among {{ outline.entities.join(', ') }}.</template>
    <template v-else>Each has only one recording, so none is left to test with.</template>
  </p>
  <ProblemNotice :problem="looking.problem" />
</template>

<style scoped>
.short {
  width: 140px;
}
.wide {
  width: 190px;
}
</style>
