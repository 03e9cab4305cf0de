<script setup lang="ts">
import { Lock, LogOut } from 'lucide-static'
import { computed, ref, watch } from 'vue'
import { lockQuestion } from '@shared/lock-question'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { useCapture } from '../capture/capture'
import { AppButton, AppDialog, ProblemNotice } from '../design'
import { useSession } from './session'

const session = useSession()
const capture = useCapture()
const locking = useAction()
const asking = ref(false)
const question = computed(() => lockQuestion(session.demo))
watch(
  () => capture.running,
  () => (asking.value = false),
)

function lock(): void {
  asking.value = false
  void locking.run(() => call('session.lock'))
}

function askFirst(): void {
  if (!capture.running) return lock()
  capture.steppedOut = asking.value = true
}
</script>

<template>
  <ProblemNotice :problem="locking.problem" />
  <AppButton :icon="session.demo ? LogOut : Lock" size="small" @click="askFirst">
    {{ session.demo ? 'Leave the demo' : 'Lock' }}
  </AppButton>
  <AppDialog v-if="asking" title="A capture is under way" @close="asking = false" @submit="lock">
    <p>{{ question.detail }}</p>
    <template #actions>
      <AppButton @click="asking = false">Keep recording</AppButton>
      <AppButton :kind="session.demo ? 'danger' : 'primary'" type="submit">{{ question.verb }}</AppButton>
    </template>
  </AppDialog>
</template>
