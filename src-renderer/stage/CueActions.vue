<script setup lang="ts">
import type { Language } from '@shared/languages'
import type { Cue, CueAction } from '@shared/protocols/cue'
import { call } from '../bridge/client'
import { AppButton } from '../design'
import { onKey } from '../design/keys'
import { translator } from '../languages/translate'

const { cue, language } = defineProps<{ cue: Cue; language: Language }>()
const t = translator(() => language)

function act(action: CueAction): void {
  // If it does not arrive, the cue stays and can be acted on again.
  call('stage.act', { cue: cue.id, action }).catch(() => {})
}

// A control that has the focus keeps these keys for itself.
onKey((event) => {
  const isTaken = event.target instanceof Element && event.target.closest('a, button, input, select, textarea, dialog')
  if (![' ', 'Enter'].includes(event.key) || event.repeat || isTaken) return
  event.preventDefault()
  act('ready')
})
</script>

<template>
  <div class="actions row">
    <AppButton
      v-for="action in cue.actions"
      :key="`${cue.id} ${action}`"
      :kind="action === 'ready' ? 'primary' : 'plain'"
      :data-action="action"
      :data-phase="cue.phase"
      @click="act(action)"
      >{{ t(cue.phase === 'done' ? 'actions.finish' : `actions.${action}`) }}</AppButton
    >
  </div>
</template>
