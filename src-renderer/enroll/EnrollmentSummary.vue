<script setup lang="ts">
import { CalendarPlus, Check, ShieldCheck, UserPlus } from 'lucide-static'
import type { EnrollmentResult } from '@shared/decision'
import { METHOD_FACTS } from '@shared/methods'
import { useAction } from '../bridge/work'
import { useCapture } from '../capture/capture'
import ErrorRateWords from '../capture/ErrorRateWords.vue'
import OutcomeHeading from '../capture/OutcomeHeading.vue'
import { AppButton, AppCard, AppNotice, ProblemNotice, StatusBadge, counted, formatDuration } from '../design'
import { useNavigation } from '../frame/navigation'
import { nameOf } from '../people/person'
import SourceBadge from '../signal/SourceBadge.vue'
import ScoreChart from './ScoreChart.vue'

const { result } = defineProps<{ result: EnrollmentResult }>()
const capture = useCapture()
const navigation = useNavigation()
const leaving = useAction()

async function verifyNow(): Promise<void> {
  const { id } = result
  await capture.dismiss()
  navigation.go('verify', id)
}
</script>

<template>
  <OutcomeHeading
    tone="good"
    :icon="Check"
    :title="result.visits > 1 ? 'Visit added' : 'Enrolled'"
    :text="`${nameOf(result)}: ${formatDuration(result.secondsKept)} of signal kept, ${formatDuration(result.secondsRefused)} refused.`"
  >
    <SourceBadge v-if="result.simulated" source="simulated" />
    <StatusBadge v-if="result.provisional" tone="fair">Provisional</StatusBadge>
  </OutcomeHeading>
  <div v-if="result.thresholds && result.errorRates" class="summary grow">
    <AppCard
      title="Scores from enrollment data"
      :hint="`Genuine scores compare people with their own template, and impostor scores with someone else’s. A score between the two thresholds calls for another trial.${result.impostorScores.length > 0 ? '' : ' Impostor scores appear once more people are enrolled.'}`"
    >
      <ScoreChart :result :thresholds="result.thresholds" />
    </AppCard>
    <AppCard>
      <div class="stack scroll grow" tabindex="0" role="group" aria-label="About the template">
        <AppNotice v-if="result.visits === 1" :icon="CalendarPlus" title="Ask them back on another day.">
          A second visit does the most against false rejects, where the right person is turned away.
        </AppNotice>
        <AppNotice v-for="notice in result.notices" :key="notice" tone="fair">{{ notice }}</AppNotice>
        <ErrorRateWords :rates="result.errorRates" :simulated="result.simulated" />
        <p class="small muted">
          {{ METHOD_FACTS[result.method].title }} · {{ counted(result.visits, 'visit') }} ·
          {{ result.electrodes.join(' ') }}
        </p>
      </div>
      <ProblemNotice :problem="leaving.problem" />
      <div class="row">
        <AppButton kind="primary" :icon="ShieldCheck" @click="leaving.run(verifyNow)">Verify them now</AppButton>
        <AppButton :icon="UserPlus" @click="leaving.run(capture.dismiss)">Enroll another</AppButton>
      </div>
    </AppCard>
  </div>
</template>

<style scoped>
.summary {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 400px;
  gap: 14px;
  max-height: 620px;
}
@media (max-width: 1000px) {
  .summary {
    flex: none;
    grid-template: 400px auto / minmax(0, 1fr);
    max-height: none;
  }
  .scroll {
    flex: none;
  }
}
</style>
