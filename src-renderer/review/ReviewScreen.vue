<script setup lang="ts">
import { onBeforeUnmount, ref, shallowRef } from 'vue'
import type { QueueEntry } from '@shared/review'
import { call } from '../bridge/client'
import { useNavigation } from '../frame/navigation'
import { type FilterFields, NO_FILTER } from './filter'
import QueueScreen from './QueueScreen.vue'
import RecordingScreen from './RecordingScreen.vue'

const { personId } = useNavigation()
const fields = ref<FilterFields>({
  ...NO_FILTER,
  ...(personId === null ? { state: 'unreviewed' } : { person: personId }),
})
const entries = shallowRef<QueueEntry[] | null>(null)
const position = ref<number | null>(null)

function open(listed: QueueEntry[], at: number): void {
  entries.value = listed
  position.value = at
}

// A station that has locked has let go of the samples already.
onBeforeUnmount(() => position.value !== null && call('review.close').catch(() => {}))
</script>

<template>
  <RecordingScreen v-if="entries && position !== null" v-model="position" :entries @close="entries = null" />
  <QueueScreen v-else v-model="fields" :return-to="position" @open="open" />
</template>

<style scoped>
/* Zoomed in, a fixed header would leave the body no room, so the whole screen scrolls. */
@media (max-width: 1000px) {
  .screen {
    overflow-y: auto;
  }
  .screen > :deep(header) {
    flex-wrap: wrap;
    gap: 8px;
    padding-inline: 12px;
  }
  .screen > :deep(header > .grow) {
    flex-basis: 320px;
  }
  .screen > :deep(.body) {
    flex: 1 0 auto;
    padding-inline: 12px;
  }
}
</style>
