<script setup lang="ts">
import { CalendarPlus, Lock, RotateCcw, Trash2, Users } from 'lucide-static'
import { computed } from 'vue'
import type { PersonDetail } from '@shared/people'
import LiftLockout from '../admin/LiftLockout.vue'
import { AppNotice, formatDate } from '../design'
import RetryCountdown from '../verify/RetryCountdown.vue'
import DoubleActions from './DoubleActions.vue'

const { detail } = defineProps<{ detail: PersonDetail }>()

/** Those of the newest visit that has any: earlier orders were met by the visits after them. */
const retakeReasons = computed(() => {
  const byVisit = detail.visits.map(({ recordings }) => recordings.flatMap(({ retakeReason }) => retakeReason ?? []))
  return new Set(byVisit.filter((reasons) => reasons.length > 0).at(-1))
})
</script>

<template>
  <AppNotice v-if="detail.summary.pastRetention" tone="bad" :icon="Trash2" title="Due for erasure.">
    Their retention period ended on {{ formatDate(detail.summary.retainUntil) }}. An administrator should erase them.
  </AppNotice>
  <AppNotice v-if="detail.lockedSeconds > 0" tone="fair" :icon="Lock" title="Locked after repeated failures.">
    <RetryCountdown :seconds="detail.lockedSeconds" />
    <template #actions><LiftLockout :id="detail.summary.id" /></template>
  </AppNotice>
  <AppNotice
    v-if="detail.summary.doubleOf !== null"
    tone="fair"
    :icon="Users"
    :title="`This may be the same person as ${detail.summary.doubleOf}.`"
  >
    They are left out when thresholds are set, until an administrator merges the two or someone confirms that they are
    two people.
    <template #actions><DoubleActions :person-id="detail.summary.id" :other="detail.summary.doubleOf" /></template>
  </AppNotice>
  <AppNotice v-if="detail.summary.retakeOrdered" tone="fair" :icon="RotateCcw" title="A clinician ordered a retake.">
    Add a visit to replace the recordings marked below.
    <p v-for="reason in retakeReasons" :key="reason">“{{ reason }}”</p>
  </AppNotice>
  <AppNotice v-else-if="detail.summary.method === null" tone="bad" title="No template.">
    {{
      detail.summary.heldVisits > 0
        ? 'They cannot be verified until a held visit is confirmed, or a new one is added.'
        : 'Too little signal remains to verify them. Add a visit.'
    }}
  </AppNotice>
  <AppNotice
    v-else-if="detail.summary.needsSecondVisit && detail.summary.heldVisits === 0"
    :icon="CalendarPlus"
    title="Ask them back on another day."
  >
    All their recordings are from one day. EEG changes between days, so they will be rejected more often than the error
    rates say.
  </AppNotice>
</template>
