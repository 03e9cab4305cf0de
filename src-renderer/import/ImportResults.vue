<script setup lang="ts">
import { computed } from 'vue'
import { AppNotice, StatusBadge, counted, formatDuration } from '../design'
import type { Imported } from './enrolling'

const { imported, expected } = defineProps<{ imported: Imported[]; expected: number; running: boolean }>()
const enrolled = computed(() => imported.filter(({ person }) => person).length)
const held = computed(() => imported.filter(({ person }) => person?.held).length)
const notices = computed(() => [...new Set(imported.flatMap(({ person }) => person?.notices ?? []))])
</script>

<template>
  <AppNotice v-if="!running && expected > 1" :tone="enrolled === expected && held === 0 ? 'good' : 'fair'">
    Enrolled {{ enrolled }} of {{ counted(expected, 'person', 'people') }}.
    <template v-if="held > 0">{{ held }} of them with a held visit.</template>
    <template v-if="imported.length < expected"
      >The import stopped before the rest, and nothing was stored for them.</template
    >
  </AppNotice>
  <div v-if="imported.length > 0" class="frame scroll" tabindex="0" role="region" aria-label="People imported">
    <table class="table">
      <tbody>
        <tr v-for="row in imported" :key="row.id">
          <th scope="row">{{ row.id }}</th>
          <td>
            <StatusBadge v-if="row.person?.held" tone="fair">Held</StatusBadge>
            <StatusBadge v-else-if="row.person?.doubleOf" tone="fair">May be {{ row.person.doubleOf }}</StatusBadge>
            <StatusBadge v-else-if="row.person" tone="good">{{
              row.person.visits > 1 ? `Now ${row.person.visits} visits` : 'Enrolled'
            }}</StatusBadge>
            <StatusBadge v-else tone="bad">Skipped</StatusBadge>
          </td>
          <td class="small muted">
            <template v-if="row.person?.held"
              >Saved, but it does not match. Confirm or remove it under People.</template
            >
            <template v-else-if="row.person">
              Kept {{ formatDuration(row.person.secondsKept) }} of signal and refused
              {{ formatDuration(row.person.secondsRefused) }}.
            </template>
            <template v-else>{{ row.reason }}</template>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="!running && notices.length > 0" class="small muted">{{ notices.join(' ') }}</p>
</template>

<style scoped>
.frame {
  max-height: 340px;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
}
th {
  min-width: 96px;
  overflow-wrap: anywhere;
}
</style>
