<script setup lang="ts">
import { Ban, Check, Tag } from 'lucide-static'
import { computed } from 'vue'
import { AppButton, SelectField } from '../design'
import { useReviewSession } from './review-session'

defineEmits<{ annotate: [] }>()
const reviewSession = useReviewSession()
const { rateHz } = reviewSession.inspection
const channels = [
  { value: null, label: 'All electrodes' },
  ...reviewSession.names.map((value) => ({ value, label: value })),
]
const canMark = computed(() => reviewSession.checked && reviewSession.selection !== null)
const shown = computed(() => {
  const seconds = (sample: number | undefined): string =>
    sample === undefined ? '' : String(Number((sample / rateHz).toFixed(2)))
  return { start: seconds(reviewSession.selection?.start), end: seconds(reviewSession.selection?.end) }
})

/** The other edge gives way, to keep a span of a second, where the two would cross. */
function type(edge: 'start' | 'end', { target }: Event): void {
  const typed = (target as HTMLInputElement).valueAsNumber
  if (Number.isNaN(typed)) return void (reviewSession.selection = null)
  const { samples } = reviewSession.timeline
  const sample = Math.round(typed * rateHz)
  const second = Math.ceil(rateHz)
  let { start, end } = reviewSession.selection ?? { start: samples, end: 0 }
  if (edge === 'start') {
    start = Math.max(0, Math.min(samples - 1, sample))
    if (end <= start) end = Math.min(samples, start + second)
  } else {
    end = Math.max(1, Math.min(samples, sample))
    if (end <= start) start = Math.max(0, end - second)
  }
  reviewSession.show({ start, end }, reviewSession.selectedChannel)
}
</script>

<template>
  <div class="bar row small">
    <label
      >From
      <input
        class="control"
        type="number"
        min="0"
        step="any"
        :value="shown.start"
        aria-label="From, in seconds"
        @change="type('start', $event)"
    /></label>
    <label
      >to
      <input
        class="control"
        type="number"
        min="0"
        step="any"
        :value="shown.end"
        aria-label="To, in seconds"
        @change="type('end', $event)"
      />
      s</label
    >
    <SelectField v-model="reviewSession.selectedChannel" label="Electrodes to mark" hide-label :options="channels" />
    <span class="grow" />
    <AppButton size="small" kind="danger" :icon="Ban" :disabled="!canMark" @click="reviewSession.markSelection('bad')"
      >Mark bad</AppButton
    >
    <AppButton size="small" :icon="Check" :disabled="!canMark" @click="reviewSession.markSelection('good')"
      >Mark good</AppButton
    >
    <AppButton
      size="small"
      :icon="Tag"
      :disabled="!reviewSession.checked || !(reviewSession.selection || reviewSession.cursor)"
      @click="$emit('annotate')"
      >Annotate…</AppButton
    >
  </div>
</template>

<style scoped>
.bar {
  gap: 6px;
  padding: 6px 10px 6px 14px;
  border-top: 1px solid var(--line);
}
input.control {
  width: 64px;
  margin-left: 2px;
}
</style>
