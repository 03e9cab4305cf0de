import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { Events } from '@shared/contract'
import { call, on } from '../bridge/client'
import { whileOpen } from '../frame/while-open'

/** What the subject is to do now. */
export const useCues = defineStore('cues', () => {
  const cue = whileOpen(async () => (await call('capture.state')).cue, null)
  const tick = shallowRef<Events['stage.tick'] | null>(null)
  const remainingSeconds = computed(() =>
    tick.value && tick.value.cue === cue.value?.id ? tick.value.remainingSeconds : (cue.value?.seconds ?? null),
  )
  const language = computed(() => cue.value?.language ?? 'en')

  on('stage.cue', (next) => {
    cue.value = next
    tick.value = null
  })
  on('stage.tick', (next) => (tick.value = next))
  return { cue, language, remainingSeconds }
})
