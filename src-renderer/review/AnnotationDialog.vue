<script setup lang="ts">
import { ref, useId } from 'vue'
import { LONGEST_LABEL } from '@shared/contract/review'
import { spanText } from '@shared/review-wording'
import type { Span } from '@shared/span'
import { ConfirmDialog, SelectField, TextField } from '../design'
import { useReviewSession } from './review-session'

const USUAL_LABELS = [
  'Eyes open',
  'Eyes closed',
  'Blink',
  'Eye movement',
  'Muscle',
  'Movement',
  'Electrode pop',
  'Drowsy',
  'Alpha rhythm',
]

const { span } = defineProps<{ span: Span }>()
defineEmits<{ close: [] }>()
const reviewSession = useReviewSession()
const label = ref('')
const channel = ref(reviewSession.selectedChannel)
const listId = useId()
const suggestions = new Set([
  ...reviewSession.timeline.annotations.map((annotation) => annotation.label),
  ...USUAL_LABELS,
])
const channels = [
  { value: null, label: 'All electrodes' },
  ...reviewSession.names.map((value) => ({ value, label: value })),
]

const add = (): Promise<void> => reviewSession.annotate({ label: label.value, span, channel: channel.value })
</script>

<template>
  <ConfirmDialog
    :title="`Annotate ${spanText(span, reviewSession.inspection.rateHz)}`"
    verb="Add annotation"
    :work="add"
    @close="$emit('close')"
  >
    <TextField
      v-model="label"
      label="Label"
      hint="It goes into the report and every export, so leave names out. It does not change the template."
      required
      :maxlength="LONGEST_LABEL"
      :list="listId"
    />
    <datalist :id="listId"><option v-for="value in suggestions" :key="value" :value /></datalist>
    <SelectField v-model="channel" label="Electrode" :options="channels" />
  </ConfirmDialog>
</template>
