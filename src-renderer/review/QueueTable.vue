<script setup lang="ts">
import { CirclePause } from 'lucide-static'
import { onMounted, ref, useTemplateRef } from 'vue'
import type { QueueEntry } from '@shared/review'
import { TASK_TITLES } from '@shared/tasks'
import { capitalised, counted, formatDateTime, formatDuration, StatusBadge } from '../design'
import SourceBadge from '../signal/SourceBadge.vue'
import StateBadge from './StateBadge.vue'

/** One stop for Tab, however long: the arrow keys move within it. `returnTo` is the row that takes the focus. */
const { entries, returnTo } = defineProps<{ entries: QueueEntry[]; returnTo: number | null }>()
defineEmits<{ open: [position: number] }>()
const body = useTemplateRef('body')
const current = ref(0)

function focus(position: number): void {
  body.value?.querySelectorAll('button')[Math.max(0, Math.min(entries.length - 1, position))]?.focus()
}
onMounted(() => returnTo !== null && focus(returnTo))
</script>

<template>
  <table class="table" aria-label="Recordings, worst first">
    <thead>
      <tr>
        <th
          v-for="heading in ['Person', 'Task', 'Quality', 'Recorded', 'Length', 'Source', 'State']"
          :key="heading"
          scope="col"
        >
          {{ heading }}
        </th>
      </tr>
    </thead>
    <tbody ref="body" @keydown.down.prevent="focus(current + 1)" @keydown.up.prevent="focus(current - 1)">
      <tr v-for="(entry, position) in entries" :key="entry.uid" @click="$emit('open', position)">
        <th scope="row">
          <button
            type="button"
            class="link"
            :tabindex="position === Math.min(current, entries.length - 1) ? 0 : -1"
            :aria-label="`${entry.personName || entry.personId}: open ${TASK_TITLES[entry.task]}`"
            @focus="current = position"
          >
            {{ entry.personName || entry.personId }}
          </button>
          <span v-if="entry.personName" class="aside muted small">{{ entry.personId }}</span>
        </th>
        <td>
          {{ TASK_TITLES[entry.task] }}
          <span v-if="entry.purpose === 'verification'" class="aside muted small">verification</span>
        </td>
        <td>
          <div class="quality">
            <span :class="['meter', `tone-${entry.quality.status}`]"
              ><span :style="{ width: `${100 * entry.quality.score}%` }"
            /></span>
            <StatusBadge :tone="entry.quality.status">{{ capitalised(entry.quality.status) }}</StatusBadge>
          </div>
        </td>
        <td>{{ formatDateTime(entry.recordedAt) }}</td>
        <td>{{ formatDuration(entry.seconds) }}</td>
        <td><SourceBadge :source="entry.source" /></td>
        <td>
          <StateBadge :state="entry.state" />
          <StatusBadge v-if="entry.heldBecause" class="aside" tone="fair" :icon="CirclePause">Visit held</StatusBadge>
          <span v-if="entry.marks > 0" class="aside muted small">{{ counted(entry.marks, 'mark') }}</span>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
tbody tr {
  cursor: pointer;
}
tbody tr:hover,
tbody tr:focus-within {
  background: var(--sunken);
}
tbody th {
  max-width: 260px;
  overflow-wrap: anywhere;
}
td {
  white-space: nowrap;
}
button {
  scroll-margin: 48px;
}
.aside {
  margin-left: 6px;
}
.quality {
  display: flex;
  align-items: center;
  gap: 8px;
}
.meter {
  display: flex;
  overflow: hidden;
  width: 48px;
  height: 5px;
  border-radius: 3px;
  background: var(--line);
}
.meter span {
  background: var(--tone);
}
@media (max-width: 1000px) {
  thead {
    display: none;
  }
  tbody tr {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 12px;
    padding: 8px 12px;
    border-bottom: 1px solid var(--line);
  }
  .table tbody :is(th, td) {
    height: auto;
    padding: 0;
    border: 0;
  }
  tbody th {
    flex-basis: 100%;
    max-width: none;
  }
}
</style>
