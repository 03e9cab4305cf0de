<script setup lang="ts">
import { Maximize2, Play, X } from 'lucide-static'
import { computed, ref } from 'vue'
import type { CaptureState } from '@shared/contract/capture'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppCard, AppDialog, AppNotice, ProblemNotice, ProgressBar, counted } from '../design'
import { useSession } from '../frame/session'
import { useSettings } from '../settings/settings'
import ContactPanel from '../signal/ContactPanel.vue'
import { useDevice } from '../signal/device'
import DeviceLost from '../signal/DeviceLost.vue'
import DevicePicker from '../signal/DevicePicker.vue'
import LiveTraces from '../signal/LiveTraces.vue'
import CueActions from '../stage/CueActions.vue'
import { useCues } from '../stage/cues'
import StageView from '../stage/StageView.vue'
import { useCapture } from './capture'
import CaptureControls from './CaptureControls.vue'
import EvidenceChart from './EvidenceChart.vue'
import { phaseNotice } from './phase-notice'
import TrialList from './TrialList.vue'

const { state } = defineProps<{ state: CaptureState }>()
const capture = useCapture()
const cues = useCues()
const device = useDevice()
const session = useSession()
const settings = useSettings()
const acting = useAction()
const confirming = ref(false)

const kept = computed(() => state.trials.filter((trial) => trial.state === 'kept').length)
const weighing = computed(() => state.evidence.length > 0)
const notice = computed(() => phaseNotice(state))
const cancel = (): Promise<boolean> => acting.run(() => call('capture.close'))
const leaveOut = (): Promise<boolean> =>
  acting.run(() => call('capture.leaveOut', { electrodes: [...state.canLeaveOut] }))

function askToCancel(): void {
  if (kept.value === 0 || state.saved === 'yes') return void cancel()
  capture.steppedOut = confirming.value = true
}
</script>

<template>
  <DeviceLost />
  <AppNotice v-if="notice" :title="notice.title" :tone="notice.tone">
    {{ notice.text ?? state.message }}
    <template v-if="state.phase === 'store-away' && state.saved === 'no' && !session.state?.problem">{{
      state.message
    }}</template>
    <template v-if="state.canLeaveOut.length > 0">
      Fix it if you can: with fewer electrodes, the right person is rejected more often.</template
    >
    <template #actions>
      <AppButton
        v-if="state.phase === 'stalled' || state.phase === 'paused'"
        :kind="state.phase === 'paused' ? 'primary' : 'plain'"
        size="small"
        :icon="Play"
        @click="acting.run(() => call('capture.resume'))"
        >{{ state.phase === 'paused' ? 'Go on' : 'Try again' }}</AppButton
      >
      <AppButton v-if="state.canLeaveOut.length > 0" size="small" @click="leaveOut">
        Go on without {{ state.canLeaveOut.length > 1 ? 'them' : 'it' }}
      </AppButton>
    </template>
  </AppNotice>
  <ProblemNotice :problem="acting.problem" />
  <div class="progress grow">
    <AppCard title="Trials" :hint="`${kept} of ${state.trials.length} kept`">
      <ProgressBar label="Trials kept" :fraction="kept / Math.max(1, state.trials.length)" />
      <TrialList :trials="state.trials" />
      <p v-if="state.electrodesLeftOut.length > 0" class="small muted">
        Going on without {{ state.electrodesLeftOut.join(', ') }}.
      </p>
      <CaptureControls :state :acting />
      <AppButton :kind="state.saved === 'yes' ? 'plain' : 'danger'" :icon="X" @click="askToCancel">{{
        state.saved === 'yes' ? 'Close' : 'Cancel'
      }}</AppButton>
    </AppCard>
    <AppCard v-if="!device.streaming" title="Connect the device to go on" hint="It may have come back on another port.">
      <DevicePicker />
    </AppCard>
    <template v-else>
      <div class="middle">
        <AppCard
          :title="weighing ? 'Evidence so far' : 'The subject sees'"
          :hint="weighing ? 'Still in doubt, so another trial is being taken.' : undefined"
        >
          <template v-if="capture.steppedOut && capture.stagePlace === 'here'" #actions>
            <AppButton size="small" :icon="Maximize2" @click="capture.steppedOut = false">Back to the stage</AppButton>
          </template>
          <div class="subject">
            <div class="preview"><StageView v-if="!capture.coversWindow" preview /></div>
            <EvidenceChart v-if="weighing" :evidence="state.evidence" :columns="settings.current.trials" />
            <div v-else class="stack tight">
              <p v-if="cues.cue" class="small">
                <strong>{{ cues.cue.title }}{{ cues.cue.practice ? ' (practice)' : '' }}.</strong>
                {{ cues.cue.instruction }}
              </p>
              <CueActions v-if="cues.cue?.actions && !capture.coversWindow" :cue="cues.cue" language="en" />
              <p v-if="capture.stagePlace === 'second-display'" class="small muted">
                The stage is on the second display. Press the space bar when they are ready, or the number of the
                drawing that they name.
              </p>
              <p v-else-if="capture.steppedOut && state.phase === 'recording'" class="small muted">
                Recording goes on meanwhile, but pictures count only on the full stage.
              </p>
              <p v-else-if="!capture.steppedOut" class="small muted">
                The stage fills this window while recording. Press Esc to come back here.
              </p>
            </div>
          </div>
        </AppCard>
        <!-- Not drawn behind the stage, whose pictures must not lose a frame. -->
        <LiveTraces v-if="device.state.info && !capture.coversWindow" class="traces" :info="device.state.info" />
      </div>
      <ContactPanel />
    </template>
  </div>
  <AppDialog v-if="confirming" title="Cancel this recording?" @close="confirming = false" @submit="cancel">
    <p v-if="state.saved === 'unconfirmed'">
      The enrollment may be saved already. Once the store can be reached, look under People before repeating it.
    </p>
    <p v-else-if="state.saved === 'yes'">The enrollment is saved, and stays saved.</p>
    <p v-else>Nothing is stored, and the {{ counted(kept, 'trial') }} kept so far will be discarded.</p>
    <template #actions>
      <AppButton @click="confirming = false">Keep recording</AppButton>
      <AppButton kind="danger" type="submit">Discard</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template: minmax(0, 1fr) / 250px minmax(0, 1fr) 240px;
  gap: 14px;
  min-height: 470px;
}
.progress > :nth-child(2):last-child {
  grid-column: span 2;
}
.preview {
  position: relative;
  aspect-ratio: 16 / 10;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
}
.middle {
  display: flex;
  flex-direction: column;
  gap: 14px;
  min-width: 0;
}
.traces {
  flex: 1;
}
.subject {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  align-items: start;
  gap: 14px;
}
@media (max-width: 1100px) {
  .progress {
    flex: none;
    grid-template: none / minmax(0, 1fr);
  }
  .progress > :nth-child(2):last-child {
    grid-column: auto;
  }
  .progress :deep(.scroll) {
    flex: none;
  }
  .progress :deep(.head) {
    align-self: center;
    width: min(100%, 260px);
  }
  .traces {
    flex: none;
    height: 300px;
  }
}
</style>
