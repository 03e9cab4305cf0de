<script setup lang="ts">
import { ref, watch } from 'vue'
import { contentsInWords } from '@shared/backup'
import { call } from '../bridge/client'
import { useJob, useQuery } from '../bridge/work'
import { AppButton, AppCard, AppNotice, JobProgress, ProblemNotice, formatDateTime } from '../design'
import PathField from './PathField.vue'

const status = useQuery(() => call('backup.status'))
const path = ref('')
const writtenTo = ref<string | null>(null)
const writing = useJob()
watch(
  () => status.data,
  (data) => (path.value ||= data?.suggestedPath ?? ''),
)

async function write(job: string): Promise<void> {
  writtenTo.value = null
  const written = await call('backup.write', { path: path.value, job })
  await status.reload()
  writtenTo.value = written.path
}
</script>

<template>
  <AppCard title="Back up" hint="Saves everything in one encrypted file. Stations can keep working meanwhile.">
    <form class="stack" @submit.prevent="writing.run(write)">
      <PathField v-model="path" label="Save as" purpose="save" />
      <p class="small muted">
        Keep it on another disk. It opens with today's passphrases or recovery key, and still holds anyone you erase
        later.
      </p>
      <div class="row"><AppButton kind="primary" type="submit" :busy="writing.busy">Back up now</AppButton></div>
      <JobProgress :job="writing" label="Writing the backup" />
      <ProblemNotice :problem="status.problem" />
      <AppNotice
        v-if="status.data?.last"
        :tone="writtenTo ? 'good' : 'neutral'"
        :title="writtenTo ? 'Backed up' : 'Last backup:'"
      >
        <template v-if="writtenTo">to {{ writtenTo }}:</template>
        <template v-else>{{ formatDateTime(status.data.last.takenAt) }},</template>
        {{ contentsInWords(status.data.last) }}.
      </AppNotice>
      <AppNotice v-else-if="status.data" tone="fair" title="No backup is on record.">
        If this store is lost, everyone must enroll again.
      </AppNotice>
    </form>
  </AppCard>
</template>
