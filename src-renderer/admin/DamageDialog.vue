<script setup lang="ts">
import { shallowRef } from 'vue'
import { type DamagedPerson, damageInWords } from '@shared/damage'
import { call } from '../bridge/client'
import { useAction, useJob } from '../bridge/work'
import { AppButton, AppDialog, AppNotice, JobProgress, ProblemNotice, counted } from '../design'

/** Checks everyone's data, and names the damaged before offering to erase them. */
const emit = defineEmits<{ close: [] }>()
const checking = useJob()
const erasing = useAction()
const found = shallowRef<DamagedPerson[] | null>(null)

async function check(): Promise<void> {
  const done = await checking.run(async (job) => (found.value = await call('damage.find', { job })))
  if (!done && !checking.problem) emit('close')
}

async function erase(): Promise<void> {
  if (await erasing.run(() => call('people.eraseDamaged'))) emit('close')
}

void check()
</script>

<template>
  <AppDialog title="Damaged entries" @close="$emit('close')">
    <JobProgress :job="checking" label="Checking everyone's data" />
    <AppNotice v-if="found?.length === 0" tone="good">Nobody's data is damaged.</AppNotice>
    <template v-else-if="found">
      <p>The data of {{ counted(found.length, 'person', 'people') }} fails its integrity check:</p>
      <ul class="scroll" tabindex="0" aria-label="People with damaged data">
        <li v-for="(person, index) in found" :key="index">{{ damageInWords(person) }}</li>
      </ul>
      <p>
        Restoring a backup can bring them back. Erasing destroys their keys, recordings and templates, and cannot be
        undone; they can then be enrolled again.
      </p>
    </template>
    <ProblemNotice :problem="erasing.problem" />
    <template v-if="found" #actions>
      <AppButton @click="$emit('close')">{{ found.length > 0 ? 'Cancel' : 'Done' }}</AppButton>
      <AppButton v-if="found.length > 0" kind="danger" :busy="erasing.busy" @click="erase">Erase for good</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
ul {
  max-height: 200px;
  margin: 0;
  padding-left: 18px;
  overflow-wrap: anywhere;
}
</style>
