<script setup lang="ts">
import { Maximize, Minimize2, Pause } from 'lucide-static'
import { useTemplateRef, watch } from 'vue'
import { call } from '../bridge/client'
import { AppButton, vFocus } from '../design'
import { onKey } from '../design/keys'
import { useDevice } from '../signal/device'
import SourceBadge from '../signal/SourceBadge.vue'
import { useCues } from '../stage/cues'
import { readAloud } from '../stage/read-aloud'
import { useStageText } from '../stage/stage-text'
import StageView from '../stage/StageView.vue'
import { signalTrials } from '../stage/trial-signals'
import { useCapture } from './capture'

const capture = useCapture()
const device = useDevice()
const cover = useTemplateRef('cover')
const cues = useCues()
const t = useStageText()
// One that comes too late is refused, and its button is gone by then.
const pause = (): Promise<void> => call('capture.pause').catch(() => {})
signalTrials()
readAloud()
// A modal dialog left open underneath would make the stage inert.
watch(
  () => capture.coversWindow,
  (covers) => covers && document.querySelector<HTMLDialogElement>('dialog[open]')?.close(),
)
onKey(({ key }) => key === 'Escape' && capture.coversWindow && (capture.steppedOut = true))
</script>

<template>
  <main v-if="capture.coversWindow" ref="cover" v-focus aria-label="Stage" tabindex="-1">
    <StageView />
    <div class="corners row">
      <AppButton kind="quiet" size="small" :icon="Minimize2" @click="capture.steppedOut = true">
        Operator view (Esc)
      </AppButton>
      <AppButton class="enlarge" kind="quiet" size="small" :icon="Maximize" @click="cover?.requestFullscreen()"
        >Full screen</AppButton
      >
      <AppButton
        v-if="capture.state?.canPause"
        kind="quiet"
        size="small"
        :icon="Pause"
        :lang="cues.language"
        @click="pause"
      >
        {{ t('actions.pause') }}
      </AppButton>
      <SourceBadge v-if="device.state.info?.source === 'simulated'" source="simulated" />
    </div>
  </main>
</template>

<style scoped>
main {
  position: fixed;
  inset: 0;
}
.corners {
  position: absolute;
  inset: auto 14px 12px;
}
.badge {
  margin-left: auto;
}
main:fullscreen .enlarge {
  display: none;
}
.paper + .corners {
  --muted: #555;
  --sunken: #eee;
}
</style>
