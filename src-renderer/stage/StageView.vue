<script setup lang="ts">
import { computed } from 'vue'
import { type Cue, wordsOf } from '@shared/protocols/cue'
import { writtenIn } from '../languages/translate'
import CountDown from './CountDown.vue'
import CueActions from './CueActions.vue'
import { useCues } from './cues'
import { useStageText } from './stage-text'
import StageStimulus from './StageStimulus.vue'

const IDLE: Cue = {
  id: -1,
  phase: 'wait',
  task: null,
  ...wordsOf({ title: 'stage.waitTitle', instruction: 'stage.idle' }),
  language: 'en',
  stimulus: { kind: 'none' },
  seconds: null,
  trial: null,
}

/** It fills its parent and scales with it. `preview` is the operator's small copy. */
defineProps<{ preview?: boolean }>()
const cues = useCues()
const t = useStageText()
const cue = computed(() => cues.cue ?? IDLE)
const waits = computed(() => cue.value.seconds === null && cue.value.actions !== undefined)
const counts = computed(() => !['settle', 'done'].includes(cue.value.phase))
</script>

<template>
  <div
    :class="[
      'stage',
      cue.phase,
      { paper: cue.task === 'picture', bare: cue.stimulus.kind === 'none', waits, reduced: preview },
    ]"
    v-bind="writtenIn(cue.language)"
  >
    <div class="words" :aria-live="preview ? 'off' : 'polite'">
      <component :is="preview ? 'p' : 'h1'" :class="['title', { 'visually-hidden': cue.phase === 'picture' }]">
        {{ t(cue.texts.title) }}
      </component>
      <p v-if="cue.texts.instruction" class="instruction">{{ t(cue.texts.instruction) }}</p>
      <p v-if="cue.texts.note && cue.stimulus.kind === 'none'" class="instruction note">{{ t(cue.texts.note) }}</p>
    </div>
    <div class="middle"><StageStimulus :cue-id="cue.id" :stimulus="cue.stimulus" :preview /></div>
    <div v-if="cue.phase !== 'picture'" class="foot">
      <p
        v-if="cue.texts.note && cue.stimulus.kind !== 'none'"
        class="instruction note"
        :aria-live="preview ? 'off' : 'polite'"
      >
        {{ t(cue.texts.note) }}
      </p>
      <div class="controls">
        <CountDown
          v-if="counts && cue.seconds && cues.remainingSeconds !== null"
          :key="cue.id"
          :seconds="cue.seconds"
          :remaining-seconds="cues.remainingSeconds"
        />
        <CueActions v-if="cue.actions && !preview" :cue :language="cue.language" />
      </div>
      <p v-if="!preview" class="status">
        <span v-if="cue.practice">{{ t('stage.practice') }}</span>
        <span v-else-if="cue.trial">{{ t('stage.trial', cue.trial) }}</span>
        <span v-if="cue.actions && cue.phase !== 'done'">{{ t('stage.readyKey') }}</span>
      </p>
    </div>
    <p v-if="cue.language !== 'en' && !preview && ['introduce', 'instruct'].includes(cue.phase)" class="origin">
      {{ t('labels.modelMade') }}
    </p>
  </div>
</template>

<style scoped>
.stage {
  position: absolute;
  inset: 0;
  overflow: hidden;
  background: var(--page);
  color: var(--text);
  text-align: center;
  user-select: none;
  container-type: size;
}
/* White for the whole block, in either theme: a jump in brightness would evoke a response of its own. */
.paper {
  --page: #fff;
  --text: #000;
  --muted: #555;
  --line: #ddd;
  --accent: #0d6b66;
  --accent-hover: #0a5551;
  --on-accent: #fff;
  --surface: #fff;
  --sunken: #eee;
}
.words,
.middle,
.foot {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 1.4cqh;
}
.words {
  bottom: 73cqh;
  padding: 3cqh 6cqw 0;
}
.bare .words {
  bottom: 14cqh;
}
.foot {
  top: auto;
  padding: 0 6cqw max(44px, 6cqh);
  color: var(--muted);
}
.reduced .foot {
  padding-bottom: 4cqh;
}
/* An example makes room for its note and the buttons. Whatever is recorded stays in the very middle. */
.instruct {
  --figure-height: 30cqh;
}
.waits .middle {
  bottom: 10cqh;
}
.controls {
  display: flex;
  align-items: center;
  gap: 3cqh;
  color: var(--text);
}
.controls :deep(.button) {
  min-width: 20cqh;
  min-height: max(28px, 6.6cqh);
  padding: 0 3cqh;
  font-size: max(13px, 2.8cqh);
}
.status {
  display: flex;
  font-size: max(10px, 2.1cqh);
}
.status span + span::before {
  content: '·';
  margin: 0 0.6em;
}
.origin {
  position: absolute;
  inset: 0.8cqh 2cqw auto;
  color: var(--muted);
  font-size: max(9px, 1.8cqh);
}
.title {
  font-size: 5.4cqh;
  font-weight: 600;
  line-height: 1.15;
  letter-spacing: -0.02em;
}
.instruction {
  max-width: 62ch;
  color: var(--muted);
  font-size: 3.3cqh;
  line-height: 1.35;
  text-wrap: balance;
}
.note {
  color: var(--text);
  font-size: 2.9cqh;
}
.bare .note {
  margin-top: 2cqh;
  font-size: 3.3cqh;
}
/* While recording, nothing should draw the eyes from the middle. */
:is(.record, .settle) .title {
  color: var(--muted);
  font-size: 3.3cqh;
}
:is(.record, .settle) .instruction {
  font-size: 2.8cqh;
}
</style>
