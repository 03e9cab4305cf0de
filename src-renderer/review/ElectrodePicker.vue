<script setup lang="ts">
import { SelectField } from '../design'
import { useReviewSession } from './review-session'

const reviewSession = useReviewSession()
const options = reviewSession.names.map((value) => ({ value, label: value }))
</script>

<template>
  <SelectField v-model="reviewSession.electrode" label="Electrode" hide-label :options />
</template>
