<script setup lang="ts">
import { ref } from 'vue'
import { call, on } from '../bridge/client'
import { AppButton, AppDialog } from '../design'

const secondsLeft = ref<number | null>(null)
on('session.idle', (idle) => (secondsLeft.value = idle?.secondsLeft ?? null))

function stay(): void {
  secondsLeft.value = null
  // Refused only when the station has just locked, which its own event tells.
  call('session.touch').catch(() => {})
}
</script>

<template>
  <AppDialog v-if="secondsLeft !== null" title="Are you still there?" @close="stay" @submit="stay">
    <p>
      The station locks in <span class="numeric">{{ secondsLeft }} s</span>. The capture that is waiting will be paused
      until you sign in again.
    </p>
    <template #actions><AppButton kind="primary" type="submit">Stay signed in</AppButton></template>
  </AppDialog>
</template>
