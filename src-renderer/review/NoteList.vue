<script setup lang="ts">
import { LONGEST_NOTE } from '@shared/contract/review'
import { call } from '../bridge/client'
import { AppButton, formatDateTime, FormField } from '../design'
import { useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const draft = defineModel<string>({ required: true })

async function add(): Promise<void> {
  if (draft.value.trim() === '' || reviewSession.saving.busy) return
  if (await reviewSession.save(() => call('review.note', { uid: reviewSession.uid, text: draft.value })))
    draft.value = ''
}
</script>

<template>
  <form class="stack tight" @submit.prevent="add">
    <FormField v-slot="{ control }" label="New note">
      <textarea v-model="draft" v-bind="control" rows="3" required :maxlength="LONGEST_NOTE" />
    </FormField>
    <AppButton size="small" type="submit">Add note</AppButton>
  </form>
  <ul class="plain-list stack">
    <li v-for="note in [...reviewSession.review.notes].reverse()" :key="note.id">
      <p class="text"><strong v-if="note.kind === 'retake'">Retake: </strong>{{ note.text }}</p>
      <p class="small muted">{{ note.author }}, {{ formatDateTime(note.at) }}</p>
    </li>
  </ul>
</template>

<style scoped>
textarea {
  resize: vertical;
}
.text {
  white-space: pre-wrap;
}
</style>
