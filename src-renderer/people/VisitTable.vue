<script setup lang="ts">
import { CirclePause, RotateCcw } from 'lucide-static'
import { ref } from 'vue'
import type { Visit } from '@shared/people'
import { TASK_TITLES } from '@shared/tasks'
import { AppButton, StatusBadge, capitalised, formatDateTime, formatDuration } from '../design'
import { useSession } from '../frame/session'
import RemoveVisitDialog from './RemoveVisitDialog.vue'

defineProps<{ personId: string; visit: Visit; number: number }>()
const session = useSession()
const removing = ref(false)
</script>

<template>
  <table class="table" :aria-label="`Visit ${number}`">
    <caption>
      <div class="row">
        <span>Visit {{ number }}</span>
        <span class="muted when">{{ formatDateTime(visit.at) }}</span>
        <StatusBadge v-if="visit.heldBecause" tone="fair" :icon="CirclePause">Held</StatusBadge>
        <AppButton
          v-else-if="session.has('administrator')"
          class="remove"
          kind="quiet"
          size="small"
          :aria-label="`Remove visit ${number}`"
          @click="removing = true"
        >
          Remove
        </AppButton>
      </div>
    </caption>
    <thead>
      <tr>
        <th>Task</th>
        <th>Length</th>
        <th>Source</th>
        <th>Quality</th>
        <th>Review</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ uid, task, seconds, source, quality, review } in visit.recordings" :key="uid">
        <td>{{ TASK_TITLES[task] }}</td>
        <td>{{ formatDuration(seconds) }}</td>
        <td>{{ capitalised(source) }}</td>
        <td>
          <StatusBadge :tone="quality">{{ capitalised(quality) }}</StatusBadge>
        </td>
        <td>
          <StatusBadge v-if="review === 'approved'" tone="good">Approved</StatusBadge>
          <StatusBadge v-else-if="review === 'retake'" tone="fair" :icon="RotateCcw">Retake</StatusBadge>
          <span v-else class="muted">Not yet</span>
        </td>
      </tr>
    </tbody>
  </table>
  <RemoveVisitDialog v-if="removing" :person-id :visit="visit.id" @close="removing = false" />
</template>

<style scoped>
table {
  table-layout: fixed;
}
th:first-child {
  width: 26%;
}
td {
  padding-block: 5px;
}
.when {
  font-weight: 400;
}
.remove {
  margin-left: auto;
}
@media (max-width: 1000px) {
  table {
    table-layout: auto;
  }
}
</style>
