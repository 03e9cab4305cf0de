<script setup lang="ts">
import { Check, CirclePause, Trash2, UserPlus } from 'lucide-static'
import { ref } from 'vue'
import type { EnrollmentResult } from '@shared/decision'
import { useAction } from '../bridge/work'
import { useCapture } from '../capture/capture'
import OutcomeHeading from '../capture/OutcomeHeading.vue'
import { AppButton, AppCard, ProblemNotice } from '../design'
import HeldVisitNotice from '../people/HeldVisitNotice.vue'
import { nameOf } from '../people/person'

const { result } = defineProps<{ result: EnrollmentResult }>()
const capture = useCapture()
const leaving = useAction()
const state = ref<'held' | 'confirmed' | 'removed'>('held')
const name = nameOf(result)
const HEADINGS = {
  held: {
    tone: 'fair',
    icon: CirclePause,
    title: 'Visit held',
    text: `The visit is saved, but the person may not be ${name}.`,
  },
  confirmed: { tone: 'good', icon: Check, title: 'Visit added', text: `It is now in the template of ${name}.` },
  removed: { tone: 'neutral', icon: Trash2, title: 'Visit removed', text: 'Its recordings are erased.' },
} as const
</script>

<template>
  <OutcomeHeading v-bind="HEADINGS[state]" />
  <AppCard>
    <template v-if="state === 'held'">
      <HeldVisitNotice
        v-for="{ visit, reason } in result.heldVisits"
        :key="visit"
        :person-id="result.id"
        :visit
        :reason
        @confirmed="state = 'confirmed'"
        @removed="state = 'removed'"
      />
      <p>
        Check who is in the chair. If it is {{ name }}, confirm the visit; if it is someone else, remove it. You can
        also leave it for later: it stays flagged under People and Review.
      </p>
    </template>
    <ProblemNotice :problem="leaving.problem" />
    <div class="row">
      <AppButton :icon="UserPlus" @click="leaving.run(capture.dismiss)">Enroll another</AppButton>
    </div>
  </AppCard>
</template>
