<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { call } from '../bridge/client'
import { onKey } from '../design/keys'
import LineDrawing from './LineDrawing.vue'
import { useStageText } from './stage-text'

const { cueId, choices } = defineProps<{ cueId: number; choices: string[] }>()
const t = useStageText()
const group = useTemplateRef('group')

function answer(choice: string): void {
  // An answer that comes too late counts as none.
  call('stage.answer', { cue: cueId, choice }).catch(() => {})
}

onKey(({ key, target }) => {
  const choice = choices[Number(key) - 1]
  if (choice && group.value?.checkVisibility() && !(target instanceof HTMLInputElement)) answer(choice)
})
</script>

<template>
  <div ref="group" class="choices" role="group" :aria-label="t('labels.choices')">
    <button v-for="(choice, index) in choices" :key="choice" type="button" @click="answer(choice)">
      <span class="picture"><LineDrawing :picture="choice" /></span>
      <span
        >{{ index + 1 }}<span class="visually-hidden" lang="en">: {{ choice }}</span></span
      >
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  gap: 3cqh;
}
button {
  display: grid;
  gap: 1.5cqh;
  padding: 3cqh 3cqh 1.5cqh;
  border: 1px solid var(--line-strong);
  border-radius: 2cqh;
  background: #fff;
  font-size: max(12px, 3cqh);
  font-weight: 600;
  cursor: pointer;
}
button:hover {
  box-shadow: 0 0 0 2px var(--accent);
}
.picture {
  width: 22cqh;
  height: 22cqh;
}
</style>
