<script setup lang="ts">
import { ChevronLeft, ChevronRight, FoldVertical, Pencil, UnfoldVertical, ZoomIn, ZoomOut } from 'lucide-static'
import { computed, ref } from 'vue'
import { MONTAGES } from '@shared/review'
import { LEAST_SPACING, MOST_SPACING } from '@shared/trace-layout'
import { AppButton, capitalised, CheckField, SelectField } from '../design'
import MontageDialog from './MontageDialog.vue'
import { useReviewSession } from './review-session'

defineEmits<{ gain: [by: 1 | -1] }>()
const reviewSession = useReviewSession()
const { display, viewport } = reviewSession
const editing = ref(false)
const wholeVisit = ref(reviewSession.visit !== null)

function edges<Hz extends number>(filter: string, all: Hz[]): { value: Hz | null; label: string }[] {
  const labelled = all.map((value) => ({ value, label: `${capitalised(filter)} ${value} Hz` }))
  return [{ value: null, label: `No ${filter}` }, ...labelled]
}
const notches = edges('notch', [50, 60])
const montages = computed(() => [
  ...MONTAGES.map((value) => ({ value, label: capitalised(value) })),
  ...reviewSession.montages.map(({ id, name }) => ({ value: id, label: name })),
])

/** A gain out of range gives the nearest one in it, and the field always shows the gain in use. */
function typeGain({ target }: Event): void {
  const input = target as HTMLInputElement
  const typed = Math.max(LEAST_SPACING, Math.min(MOST_SPACING, input.valueAsNumber))
  if (!Number.isNaN(typed)) display.microvoltsPerRow = typed
  input.valueAsNumber = display.microvoltsPerRow
}

async function chooseScope(whole: boolean): Promise<void> {
  wholeVisit.value = whole
  await (reviewSession.saving.busy ? null : reviewSession.showWholeVisit(whole))
  wholeVisit.value = reviewSession.visit !== null
}
</script>

<template>
  <div class="toolbar row small">
    <div class="group">
      <SelectField v-model="display.montage" class="montage" label="Montage" hide-label :options="montages" />
      <AppButton kind="quiet" size="small" :icon="Pencil" label="Edit or add a montage" @click="editing = true" />
    </div>
    <SelectField
      v-model="display.highpassHz"
      label="High-pass filter"
      hide-label
      :options="edges('high-pass', [0.1, 0.5, 1, 5])"
    />
    <SelectField
      v-model="display.lowpassHz"
      label="Low-pass filter"
      hide-label
      :options="edges('low-pass', [15, 30, 40, 70])"
    />
    <SelectField v-model="display.notchHz" label="Notch filter" hide-label :options="notches" />
    <div class="group" data-repeatable>
      <label>
        Gain
        <input
          class="control"
          type="number"
          step="any"
          :min="LEAST_SPACING"
          :max="MOST_SPACING"
          :value="display.microvoltsPerRow"
          @change="typeGain"
        />
        µV per row
      </label>
      <AppButton kind="quiet" size="small" :icon="FoldVertical" label="Less gain" @click="$emit('gain', -1)" />
      <AppButton kind="quiet" size="small" :icon="UnfoldVertical" label="More gain" @click="$emit('gain', 1)" />
    </div>
    <CheckField v-model="display.negativeUp" label="Negative up" />
    <CheckField
      :model-value="wholeVisit"
      label="Whole visit"
      :disabled="!reviewSession.checked"
      @update:model-value="chooseScope"
    />
    <div class="group steps" data-repeatable>
      <AppButton kind="quiet" size="small" :icon="ZoomOut" label="Zoom out" @click="viewport.zoom(2)" />
      <AppButton kind="quiet" size="small" :icon="ZoomIn" label="Zoom in" @click="viewport.zoom(0.5)" />
      <AppButton kind="quiet" size="small" :icon="ChevronLeft" label="Earlier" @click="viewport.pan(-1)" />
      <AppButton kind="quiet" size="small" :icon="ChevronRight" label="Later" @click="viewport.pan(1)" />
    </div>
    <MontageDialog v-if="editing" @close="editing = false" />
  </div>
</template>

<style scoped>
.toolbar {
  gap: 4px 10px;
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
}
.group {
  display: flex;
  align-items: center;
}
.montage {
  width: 130px;
}
label {
  margin-right: 4px;
  white-space: nowrap;
}
input.control {
  width: 68px;
}
.steps {
  margin-left: auto;
}
</style>
