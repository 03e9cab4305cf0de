<script setup lang="ts">
import { ChevronLeft, ChevronRight, FoldVertical, UnfoldVertical, ZoomIn, ZoomOut } from 'lucide-static'
import { MONTAGES } from '@shared/review'
import { AppButton, capitalised, SelectField } from '../design'
import { useSitting } from './sitting'

defineEmits<{ gain: [by: 1 | -1] }>()
const { display, viewport } = useSitting()

function edges<Hz extends number>(filter: string, prefix: string, all: Hz[]): { value: Hz | null; label: string }[] {
  return [{ value: null, label: `No ${filter}` }, ...all.map((value) => ({ value, label: `${prefix} ${value} Hz` }))]
}
const notches = edges('notch', 'Notch', [50, 60])
const montages = MONTAGES.map((value) => ({ value, label: capitalised(value) }))
</script>

<template>
  <div class="toolbar row">
    <SelectField v-model="display.montage" label="Montage" hide-label :options="montages" />
    <SelectField
      v-model="display.highpassHz"
      label="High-pass filter"
      hide-label
      :options="edges('high-pass', 'Over', [0.1, 0.5, 1, 5])"
    />
    <SelectField
      v-model="display.lowpassHz"
      label="Low-pass filter"
      hide-label
      :options="edges('low-pass', 'Under', [15, 30, 40, 70])"
    />
    <SelectField v-model="display.notchHz" label="Notch filter" hide-label :options="notches" />
    <div class="steps" data-repeatable>
      <AppButton kind="quiet" size="small" :icon="FoldVertical" label="Less gain" @click="$emit('gain', -1)" />
      <AppButton kind="quiet" size="small" :icon="UnfoldVertical" label="More gain" @click="$emit('gain', 1)" />
      <AppButton kind="quiet" size="small" :icon="ZoomOut" label="Zoom out" @click="viewport.zoom(2)" />
      <AppButton kind="quiet" size="small" :icon="ZoomIn" label="Zoom in" @click="viewport.zoom(0.5)" />
      <AppButton kind="quiet" size="small" :icon="ChevronLeft" label="Earlier" @click="viewport.pan(-1)" />
      <AppButton kind="quiet" size="small" :icon="ChevronRight" label="Later" @click="viewport.pan(1)" />
    </div>
  </div>
</template>

<style scoped>
.toolbar {
  gap: 6px;
  padding: 8px 10px;
  border-bottom: 1px solid var(--line);
}
.steps {
  display: flex;
  margin-left: auto;
}
</style>
