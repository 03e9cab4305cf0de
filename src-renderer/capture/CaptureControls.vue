<script setup lang="ts">
import { Pause, Undo2 } from 'lucide-static'
import type { CaptureState } from '@shared/contract/capture'
import { call } from '../bridge/client'
import type { Action } from '../bridge/work'
import { AppButton } from '../design'

const { state, acting } = defineProps<{ state: CaptureState; acting: Action }>()
const redo = (trial: number): Promise<boolean> => acting.run(() => call('capture.redo', { trial }))
</script>

<template>
  <div v-if="state.canPause || state.canRedo" class="stack tight">
    <AppButton
      v-if="state.canPause && state.phase !== 'paused'"
      :icon="Pause"
      @click="acting.run(() => call('capture.pause'))"
      >Pause</AppButton
    >
    <AppButton v-if="state.canRedo" :icon="Undo2" @click="redo(state.canRedo)"
      >Redo trial {{ state.canRedo }}</AppButton
    >
  </div>
  <p v-else-if="state.kind !== 'enroll'" class="small muted">
    Every trial counts now, so none can be paused or redone.
  </p>
</template>
