<script setup lang="ts">
import { RotateCcw, Stamp, Undo2 } from 'lucide-static'
import { computed, ref } from 'vue'
import { LONGEST_NOTE } from '@shared/contract/review'
import { leftOutText } from '@shared/quality'
import { call } from '../bridge/client'
import { AppButton, AppCard, capitalised, ConfirmDialog, FormField, StatusBadge } from '../design'
import SourceBadge from '../signal/SourceBadge.vue'
import { useReviewSession } from './review-session'
import StateBadge from './StateBadge.vue'

/** Two presses of a key, or two clicks a few pixels apart, are no double click to the browser. */
const SETTLING_MILLISECONDS = 600

const reviewSession = useReviewSession()
const { uid, entry, inspection } = reviewSession
const ordering = ref(false)
const settling = ref(false)
const reason = ref('')
const open = computed(() => reviewSession.review.state === 'unreviewed')

const use = computed(() => {
  const { usage, review } = reviewSession
  if (entry.purpose === 'verification') return 'This is a verification, so it is not part of the template.'
  if (review.state === 'retake') return 'Left out of the template. The operator sees the retake order under People.'
  return usage.reason
    ? `Nothing is kept. ${usage.reason}`
    : `${Math.round(usage.keptSeconds)} of ${Math.round(entry.seconds)} s ${entry.heldBecause ? 'would be' : 'are'} kept for the template (the person’s stored EEG pattern)${usage.leftOut.length > 0 ? `, without ${leftOutText(usage.leftOut)}` : ''}.`
})

/** Starts from the worst finding, which the clinician may reword. */
function beginOrder(): void {
  const [worst] = ['bad', 'fair'].flatMap((status) =>
    inspection.channels.filter((channel) => channel.status === status),
  )
  const found = worst?.findings[0]
  reason.value ||= found ? `${worst.name}: ${found.reason}. ${found.advice}` : ''
  ordering.value = true
}

function toggle(): void {
  settling.value = true
  setTimeout(() => (settling.value = false), SETTLING_MILLISECONDS)
  void reviewSession.save(() => call(open.value ? 'review.approve' : 'review.reopen', { uid }))
}

async function order(): Promise<void> {
  await reviewSession.adopt(await call('review.orderRetake', { uid, reason: reason.value }))
}
</script>

<template>
  <AppCard class="sign-off">
    <div class="row badges">
      <StatusBadge :tone="inspection.status">{{ capitalised(inspection.status) }}</StatusBadge>
      <SourceBadge v-if="entry.source === 'simulated'" :source="entry.source" />
      <StateBadge :state="reviewSession.review.state" />
    </div>
    <p class="small" role="status">
      {{ use }}
      <strong v-if="!reviewSession.templateElectrodes" class="alarm"
        >Too little signal is left to verify this person.</strong
      >
    </p>
    <div class="columns">
      <AppButton v-if="open && entry.purpose === 'enrollment'" :icon="RotateCcw" @click="beginOrder">Retake…</AppButton>
      <!-- One button in both states, so that it keeps the keyboard's focus. -->
      <AppButton
        :kind="open ? 'primary' : 'plain'"
        :icon="open ? Stamp : Undo2"
        :busy="reviewSession.saving.busy || settling"
        @click="toggle"
      >
        {{ open ? 'Approve' : reviewSession.review.state === 'approved' ? 'Undo the approval' : 'Cancel the retake' }}
      </AppButton>
    </div>
    <ConfirmDialog
      v-if="ordering"
      title="Order a retake"
      verb="Order the retake"
      :work="order"
      @close="ordering = false"
    >
      <p>This recording is taken out of the template, and the operator is asked to record the person again.</p>
      <FormField v-slot="{ control }" label="Reason, for the operator">
        <textarea v-model="reason" v-bind="control" rows="3" required :maxlength="LONGEST_NOTE" />
      </FormField>
    </ConfirmDialog>
  </AppCard>
</template>

<style scoped>
.sign-off {
  gap: 10px;
  padding: 14px;
}
.badges {
  gap: 4px;
}
.columns {
  gap: 8px;
}
.alarm {
  color: var(--bad);
}
</style>
