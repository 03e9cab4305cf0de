<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import { FINDING_TITLES, type IdentityCheck, type IdentityFinding, SCORES_EXPLAINED } from '@shared/identity-check'
import DatasetField from '../accuracy/DatasetField.vue'
import { call } from '../bridge/client'
import { useJob } from '../bridge/work'
import { AppButton, AppDialog, AppNotice, ChoiceGroup, JobProgress, counted } from '../design'
import DoubleActions from './DoubleActions.vue'
import { useShowPerson } from './show-person'

const SOURCES = [
  { value: 'station', label: 'The people of this station' },
  { value: 'dataset', label: 'A BIDS folder' },
] as const

const emit = defineEmits<{ close: [] }>()
const showPerson = useShowPerson()
const job = useJob()
const source = ref<(typeof SOURCES)[number]['value']>('station')
const path = ref('')
const result = shallowRef<(IdentityCheck & { own: boolean }) | null>(null)

function check(): Promise<boolean> {
  const own = source.value === 'station'
  result.value = null
  return job.run(async (name) => {
    result.value = { ...(await call('people.check', { job: name, path: own ? undefined : path.value })), own }
  })
}

async function show({ person }: IdentityFinding): Promise<void> {
  await showPerson(person)
  emit('close')
}

function drop(settled: IdentityFinding): void {
  result.value &&= { ...result.value, findings: result.value.findings.filter((finding) => finding !== settled) }
}
</script>

<template>
  <AppDialog title="Check for mix-ups" :width="760" @close="$emit('close')" @submit="job.busy || check()">
    <p class="muted">
      Compares everyone's recordings with everyone else's, and lists those that are probably under the wrong person,
      people who are probably there twice, and copies. It changes nothing.
    </p>
    <div class="row"><ChoiceGroup v-model="source" label="What to check" :options="SOURCES" /></div>
    <DatasetField v-if="source === 'dataset'" v-model="path" />
    <template v-if="result">
      <AppNotice
        :tone="result.findings.length > 0 ? 'fair' : result.notices.length > 0 ? 'info' : 'good'"
        :title="result.findings.length > 0 ? `${counted(result.findings.length, 'finding')}.` : 'No mix-up was found.'"
      >
        {{ result.title }}: compared {{ counted(result.samples, 'sample') }} of
        {{ counted(result.people, 'person', 'people') }}.
        <p v-for="notice in result.notices" :key="notice">{{ notice }}</p>
      </AppNotice>
      <ul v-if="result.findings.length > 0" class="plain-list" aria-label="Findings">
        <li v-for="finding in result.findings" :key="finding.evidence" class="row">
          <div class="grow">
            <strong>{{ FINDING_TITLES[finding.kind] }}</strong>
            <p>{{ finding.evidence }}</p>
          </div>
          <template v-if="result.own">
            <DoubleActions
              v-if="finding.kind === 'double' && finding.other"
              :person-id="finding.person"
              :other="finding.other"
              @settled="drop(finding)"
            />
            <AppButton v-else size="small" @click="show(finding)">Show their visits</AppButton>
          </template>
        </li>
      </ul>
      <p v-if="result.findings.length > 0" class="small muted">{{ SCORES_EXPLAINED }}</p>
    </template>
    <template #actions>
      <div class="grow"><JobProgress :job label="Checking" /></div>
      <AppButton v-if="!job.busy" kind="primary" type="submit">{{ result ? 'Check again' : 'Check' }}</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
li {
  padding: 10px 0;
  border-top: 1px solid var(--line);
  font-size: 13.5px;
  overflow-wrap: anywhere;
}
</style>
