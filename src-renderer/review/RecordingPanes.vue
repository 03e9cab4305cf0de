<script setup lang="ts">
import { type Component, computed, ref, watch } from 'vue'
import type { OpenRecording, SavedMontage } from '@shared/review'
import { PICTURE_MARKER } from '@shared/tasks'
import { AppCard, AppTabs, ProblemNotice, ProgressBar } from '../design'
import ArtifactList from './ArtifactList.vue'
import AsymmetryPanel from './AsymmetryPanel.vue'
import ElectrodeList from './ElectrodeList.vue'
import MarkList from './MarkList.vue'
import NoteList from './NoteList.vue'
import PicturePanel from './PicturePanel.vue'
import ScalpPanel from './ScalpPanel.vue'
import SignOff from './SignOff.vue'
import { provideReviewSession, type ViewId } from './review-session'
import SpectrumPanel from './SpectrumPanel.vue'
import TracePanel from './TracePanel.vue'
import VisitsPanel from './VisitsPanel.vue'

const { opened, checked, montages } = defineProps<{
  opened: OpenRecording
  checked: boolean
  montages: SavedMontage[]
}>()
const reviewSession = provideReviewSession(opened, checked, montages)

const VIEWS: { value: ViewId; label: string; panel: Component }[] = [
  { value: 'traces', label: 'Traces', panel: TracePanel },
  { value: 'spectrum', label: 'Spectrum', panel: SpectrumPanel },
  { value: 'scalp', label: 'Scalp maps', panel: ScalpPanel },
  { value: 'asymmetry', label: 'Asymmetry', panel: AsymmetryPanel },
  { value: 'pictures', label: 'Pictures', panel: PicturePanel },
  { value: 'visits', label: 'Visits', panel: VisitsPanel },
]
const hasPictures =
  reviewSession.entry.task === 'picture' ||
  reviewSession.inspection.markers.some(({ label }) => label === PICTURE_MARKER)
const views = VIEWS.filter(({ value }) => value !== 'pictures' || hasPictures)

const firstSide = (): string =>
  opened.inspection.channels.some(({ status }) => status === 'bad') ? 'electrodes' : 'artifacts'
const side = ref(firstSide())
watch(
  () => opened,
  () => {
    reviewSession.reopen(opened, checked)
    side.value = firstSide()
  },
)
const draft = ref('')
const counting = (title: string, { length }: unknown[]): string => (length > 0 ? `${title} ${length}` : title)
const sides = computed(() => [
  { value: 'artifacts', label: 'Artifacts' },
  { value: 'electrodes', label: 'Electrodes' },
  {
    value: 'marks',
    label: counting('Marks', [...reviewSession.timeline.marks, ...reviewSession.timeline.annotations]),
  },
  { value: 'notes', label: counting('Notes', reviewSession.review.notes) },
])
</script>

<template>
  <ProblemNotice :problem="reviewSession.saving.problem" />
  <div class="layout grow">
    <AppTabs v-model="reviewSession.view" class="column views" label="Views of the signal" :tabs="views">
      <p v-if="!reviewSession.checked && reviewSession.view !== 'traces'" class="muted">
        This view leaves out artifacts, so it appears when the checks are done.
      </p>
      <component :is="views.find(({ value }) => value === reviewSession.view)?.panel" v-else />
    </AppTabs>
    <AppCard v-if="!reviewSession.checked" class="checking" title="Checking the signal…">
      <ProgressBar label="Checking the signal" :fraction="null" />
      <p class="small" role="status">
        You can read and measure the traces meanwhile. Artifacts and bad electrodes are not shown yet.
      </p>
      <p class="small muted">Marks, the sign-off, the export and the report wait until the checks are done.</p>
    </AppCard>
    <div v-else class="column stack">
      <AppTabs v-model="side" class="side grow" label="Findings, marks and notes" :tabs="sides">
        <AppCard class="grow" flush>
          <div :key="side" class="list stack scroll grow">
            <ArtifactList v-if="side === 'artifacts'" />
            <ElectrodeList v-else-if="side === 'electrodes'" />
            <MarkList v-else-if="side === 'marks'" />
            <NoteList v-else v-model="draft" />
          </div>
        </AppCard>
      </AppTabs>
      <SignOff />
    </div>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template: minmax(440px, 1fr) / minmax(0, 1fr) 296px;
  gap: 14px;
  --stack-gap: 10px;
}
.column {
  min-height: 0;
}
.checking {
  align-self: start;
}
.side :deep([role='tablist']) {
  justify-content: space-between;
  gap: 0 6px;
}
.list {
  padding: 10px 14px;
}
.list > :deep(*) {
  flex-shrink: 0;
}
@media (max-width: 1000px) {
  .layout {
    display: flex;
    flex: none;
    flex-direction: column;
  }
  .checking {
    align-self: stretch;
  }
  .views {
    min-height: 520px;
  }
  .views :deep(.grow:is(section, [role='tabpanel'])),
  .side,
  .side :deep(.grow) {
    flex: 1 0 auto;
  }
  .views :deep(header > .grow) {
    flex-basis: 240px;
  }
  .list {
    max-height: 320px;
  }
}
</style>
