<script setup lang="ts">
import { Trash2, Undo2 } from 'lucide-static'
import { computed, useTemplateRef } from 'vue'
import { markCaveat } from '@shared/artifact-outcomes'
import { annotationText, markText, spanText } from '@shared/review-wording'
import { AppButton, capitalised, formatDateTime } from '../design'
import { useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const { rateHz } = reviewSession.inspection
const list = useTemplateRef('list')

const entries = computed(() => {
  const marks = reviewSession.timeline.marks.map((mark) => {
    const { usage, explanation } = mark.on.recording
    const where = markText({ ...mark, span: mark.span || reviewSession.visit ? mark.shown : null }, rateHz)
    return {
      ...mark,
      text: `${capitalised(mark.verdict)}: ${where}`,
      caveat: markCaveat(mark, usage.excluded, explanation.unusedElectrodes, rateHz),
      removal: { icon: Undo2, label: `Undo the mark on ${where}` },
      remove: () => reviewSession.undo(mark.id),
    }
  })
  const annotations = reviewSession.timeline.annotations.map((annotation) => {
    const text = `${annotationText(annotation)}, ${spanText(annotation.shown, rateHz)}`
    return {
      ...annotation,
      text: `Annotation: ${text}`,
      caveat: '',
      removal: { icon: Trash2, label: `Remove the annotation ${text}` },
      remove: () => reviewSession.removeAnnotation(annotation),
    }
  })
  return [...marks.reverse(), ...annotations]
})

async function remove(entry: { remove(): Promise<boolean> }): Promise<void> {
  if (reviewSession.saving.busy) return
  // The button goes with its entry.
  list.value?.focus()
  await entry.remove()
}
</script>

<template>
  <div ref="list" tabindex="-1">
    <p v-if="entries.length === 0" class="muted">
      No marks or annotations yet. Drag across the traces, with Shift for one electrode. Then mark the selection bad or
      good, or annotate it.
    </p>
    <ul class="plain-list stack">
      <li v-for="entry in entries" :key="entry.id">
        <div class="grow">
          <button type="button" class="link small" @click="reviewSession.show(entry.shown, entry.channel)">
            {{ entry.text }}
          </button>
          <p v-if="entry.caveat" class="small">{{ entry.caveat }}</p>
          <p class="small muted">{{ entry.author }}, {{ formatDateTime(entry.at) }}</p>
        </div>
        <AppButton size="small" v-bind="entry.removal" @click="remove(entry)" />
      </li>
    </ul>
  </div>
</template>

<style scoped>
li {
  display: flex;
  align-items: start;
  gap: 8px;
}
.link {
  overflow-wrap: anywhere;
  text-align: left;
}
</style>
