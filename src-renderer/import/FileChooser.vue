<script setup lang="ts">
import { FileUp, FolderOpen } from 'lucide-static'
import { useTemplateRef } from 'vue'
import { AppButton, AppIcon } from '../design'
import { type ChosenFile, filesOfInput } from './chosen-files'

defineProps<{ many: boolean }>()
const emit = defineEmits<{ chosen: [files: ChosenFile[]] }>()
const fileInput = useTemplateRef('fileInput')
const folderInput = useTemplateRef('folderInput')

function take({ target }: Event): void {
  const input = target as HTMLInputElement
  const files = filesOfInput(input)
  // Choosing the same file again must count as a change.
  input.value = ''
  if (files.length > 0) emit('chosen', files)
}
</script>

<template>
  <div class="zone stack">
    <AppIcon :icon="FileUp" :size="30" class="muted" />
    <strong>{{ many ? "Drop one person's recordings or a BIDS folder here" : 'Drop a recording here' }}</strong>
    <div class="row">
      <AppButton kind="primary" :icon="FileUp" autofocus @click="fileInput?.click()">
        {{ many ? 'Choose files' : 'Choose a file' }}
      </AppButton>
      <AppButton v-if="many" :icon="FolderOpen" @click="folderInput?.click()">Choose a folder</AppButton>
    </div>
    <p class="small muted">
      EDF, BDF, FIF, XDF, OpenBCI, BrainFlow, Muse, Emotiv, a table with a column for each electrode, or a zip of one.
      For BrainVision, EEGLAB and Neuroelectrics, choose all the files of the recording together.
    </p>
    <input ref="fileInput" type="file" multiple hidden @change="take" />
    <input ref="folderInput" type="file" webkitdirectory hidden @change="take" />
  </div>
</template>

<style scoped>
.zone {
  align-items: center;
  padding: 36px 48px;
  border: 1.5px dashed var(--line-strong);
  border-radius: var(--radius);
  background: var(--sunken);
  text-align: center;
}
</style>
