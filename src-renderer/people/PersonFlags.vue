<script setup lang="ts">
import { CalendarPlus, CirclePause, RotateCcw, Trash2, Users } from 'lucide-static'
import type { PersonSummary } from '@shared/people'
import { StatusBadge, counted } from '../design'

defineProps<{ person: PersonSummary }>()
</script>

<template>
  <span class="flags">
    <StatusBadge v-if="person.simulated" tone="simulated">Simulated</StatusBadge>
    <StatusBadge v-if="person.pastRetention" tone="bad" :icon="Trash2">Due for erasure</StatusBadge>
    <StatusBadge v-if="person.method === null" tone="bad">No template</StatusBadge>
    <StatusBadge v-if="person.heldVisits > 0" tone="fair" :icon="CirclePause"
      >{{ counted(person.heldVisits, 'visit') }} held</StatusBadge
    >
    <StatusBadge v-if="person.doubleOf !== null" tone="fair" :icon="Users">May be enrolled twice</StatusBadge>
    <StatusBadge v-if="person.retakeOrdered" tone="fair" :icon="RotateCcw">Retake ordered</StatusBadge>
    <StatusBadge v-else-if="person.needsSecondVisit && person.heldVisits === 0" tone="neutral" :icon="CalendarPlus"
      >Needs a visit on another day</StatusBadge
    >
  </span>
</template>

<style scoped>
.flags {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
}
.flags:empty {
  display: none;
}
</style>
