<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import { type BackupSummary, type RestoreSummary, contentsInWords, restoreWarnings } from '@shared/backup'
import { call } from '../bridge/client'
import { useJob } from '../bridge/work'
import { AppButton, AppCard, AppDialog, AppNotice, CheckField, JobProgress, TextField, formatDateTime } from '../design'
import PathField from './PathField.vue'

/** `intoNew` is for a store with no account yet, where there is nothing to lose and so nothing to confirm. */
const { intoNew } = defineProps<{ intoNew?: boolean }>()
const path = ref('')
const secret = ref('')
const backUpFirst = ref(true)
const checked = shallowRef<BackupSummary | null>(null)
const restored = shallowRef<RestoreSummary | null>(null)
const work = useJob()

async function begin(job: string): Promise<void> {
  const backup = { path: path.value, secret: secret.value, job }
  restored.value = null
  backUpFirst.value = true
  if (intoNew) await call('backup.restoreIntoNew', backup)
  else checked.value = await call('backup.check', backup)
}

async function replace(job: string): Promise<void> {
  checked.value = null
  restored.value = await call('backup.restore', {
    path: path.value,
    secret: secret.value,
    skipBackup: !backUpFirst.value,
    job,
  })
  secret.value = ''
}
</script>

<template>
  <AppCard title="Restore" hint="The whole file is checked before it replaces anything.">
    <form class="stack" @submit.prevent="work.run(begin)">
      <fieldset class="stack" :disabled="work.busy">
        <PathField v-model="path" label="Backup file" purpose="open" />
        <TextField v-model="secret" label="Its passphrase or recovery key" type="password" required />
      </fieldset>
      <div class="row spread">
        <AppButton type="submit" :busy="work.busy">{{ intoNew ? 'Restore' : 'Check the backup' }}</AppButton>
        <slot />
      </div>
      <JobProgress :job="work" label="Opening the backup" />
      <template v-if="restored">
        <AppNotice tone="good" title="Restored">
          the backup of {{ formatDateTime(restored.takenAt) }}: {{ contentsInWords(restored) }}.
        </AppNotice>
        <AppNotice v-for="warning in restoreWarnings(restored)" :key="warning" tone="fair">{{ warning }}</AppNotice>
        <AppNotice v-if="restored.replacedBackup" tone="neutral">
          What it replaced is in <code>{{ restored.replacedBackup }}</code>. Restore that file to undo this.
        </AppNotice>
      </template>
    </form>
    <AppDialog
      v-if="checked"
      title="Replace the store with this backup?"
      @close="checked = null"
      @submit="work.run(replace)"
    >
      <AppNotice tone="good" title="The backup is intact.">
        It was taken on {{ formatDateTime(checked.takenAt) }}: {{ contentsInWords(checked) }}.
      </AppNotice>
      <p>Everything recorded since then is removed, for every station, and anyone erased since then comes back.</p>
      <p>Accounts and passphrases go back to what they were. If yours is not among them, the station locks.</p>
      <CheckField
        v-model="backUpFirst"
        label="First back up what is replaced"
        hint="Without that backup, the restore cannot be undone."
      />
      <template #actions>
        <AppButton @click="checked = null">Cancel</AppButton>
        <AppButton kind="danger" type="submit">Replace the store</AppButton>
      </template>
    </AppDialog>
  </AppCard>
</template>

<style scoped>
fieldset {
  padding: 0;
  border: 0;
}
</style>
