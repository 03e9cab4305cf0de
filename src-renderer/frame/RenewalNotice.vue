<script setup lang="ts">
import { shallowRef } from 'vue'
import { RENEWAL_JOB } from '@shared/contract/people'
import type { Progress } from '@shared/contract/session'
import { on } from '../bridge/client'
import { AppNotice, ProgressBar } from '../design'

const progress = shallowRef<Progress | null>(null)
on('progress', (next) => {
  if (next.job === RENEWAL_JOB) progress.value = next.fraction < 1 ? next : null
})
</script>

<template>
  <AppNotice v-if="progress" :title="`${progress.label}.`">
    Nobody needs to enroll again. Enrollments and decisions start when it is done.
    <ProgressBar class="bar" label="Templates rebuilt" :fraction="progress.fraction" />
  </AppNotice>
</template>

<style scoped>
.bar {
  margin-top: 6px;
}
</style>
