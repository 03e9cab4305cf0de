<script setup lang="ts">
import { ChevronDown, ChevronUp } from 'lucide-static'
import { computed, nextTick, ref, watch } from 'vue'
import { SHADE_TITLES } from '@shared/artifact-outcomes'
import { MOST_TRACE_ROWS } from '@shared/contract/review'
import type { Span } from '@shared/span'
import { steppedSpacing } from '@shared/trace-layout'
import { AppButton, AppCard, counted } from '../design'
import AnnotationDialog from './AnnotationDialog.vue'
import { cursorKeys } from './cursor-keys'
import CursorReadout from './CursorReadout.vue'
import SelectionBar from './SelectionBar.vue'
import { useReviewSession } from './review-session'
import TimeOverview from './TimeOverview.vue'
import TraceCanvas from './TraceCanvas.vue'
import TraceKeys from './TraceKeys.vue'
import TraceToolbar from './TraceToolbar.vue'

const LOWEST_ROW_PIXELS = 15

const reviewSession = useReviewSession()
const { display, viewport } = reviewSession
const plotHeight = ref(400)
const rowPage = ref(0)
const annotating = ref<Span | null>(null)
const viewer = ref<HTMLElement>()

const allRows = computed(() => reviewSession.montage.rows)
const pages = computed(() => {
  const fitting = Math.min(MOST_TRACE_ROWS, Math.max(4, Math.floor(plotHeight.value / LOWEST_ROW_PIXELS)))
  return Math.max(1, Math.ceil(allRows.value.length / fitting))
})
const perPage = computed(() => Math.ceil(allRows.value.length / pages.value))
const firstRow = computed(() => Math.min(rowPage.value, pages.value - 1) * perPage.value)
const rows = computed(() => allRows.value.slice(firstRow.value, firstRow.value + perPage.value))

const turn = (by: number): void => void (rowPage.value = Math.max(0, Math.min(pages.value - 1, rowPage.value + by)))

function gain(by: 1 | -1): void {
  display.microvoltsPerRow = steppedSpacing(display.microvoltsPerRow, by)
}

/** The selection, or else the instant at the cursor. */
function annotate(): void {
  const { selection, cursor } = reviewSession
  if (!reviewSession.checked) return
  annotating.value = selection ?? (cursor && { start: cursor.sample, end: cursor.sample + 1 })
}

function endAnnotating(): void {
  annotating.value = null
  void nextTick(() => viewer.value?.focus())
}

const notices = computed(() => {
  const { different = 0, damaged = 0 } = reviewSession.visit ?? {}
  const { missing } = reviewSession.montage
  return [
    missing.length > 0 && `This recording has no ${missing.join(', ')}, so some rows of the montage are not shown.`,
    different > 0 &&
      `Not shown: ${counted(different, 'recording')} of this visit with other electrodes or another sampling rate.`,
    damaged > 0 && `Not shown: ${counted(damaged, 'damaged recording')} of this person.`,
  ].filter(Boolean)
})

watch(allRows, () => (reviewSession.cursor = null))
watch(
  () => reviewSession.cursor?.row,
  (row) => row !== undefined && (rowPage.value = Math.floor(row / perPage.value)),
)

watch(
  () => reviewSession.selectedChannel,
  (name) => {
    const isOn = ({ channel }: { channel: number }): boolean => reviewSession.names[channel] === name
    const row = allRows.value.findIndex(isOn)
    if (row >= 0 && !rows.value.some(isOn)) rowPage.value = Math.floor(row / perPage.value)
  },
  { immediate: true },
)

// The button that made a mark is disabled with the selection gone, which would drop the keyboard's place.
watch(
  () => reviewSession.selection,
  (selection) => !selection && document.activeElement?.closest('.bar button') && viewer.value?.focus(),
)

// Where the panes are stacked, an entry chosen from a list lies far below the traces that it points to.
watch(
  () => reviewSession.selection,
  (selection) =>
    selection && document.activeElement?.closest('li') && viewer.value?.scrollIntoView({ block: 'nearest' }),
)

function undoLast(): void {
  const { marks, annotations } = reviewSession.timeline
  const last = [...marks, ...annotations].sort((a, b) => a.at.localeCompare(b.at)).at(-1)
  if (last && reviewSession.checked && !reviewSession.saving.busy)
    void ('label' in last ? reviewSession.removeAnnotation(last) : reviewSession.undo(last.id))
}

const KEYS: Record<string, () => unknown> = {
  ArrowLeft: () => viewport.pan(-0.2),
  ArrowRight: () => viewport.pan(0.2),
  ArrowUp: () => gain(1),
  ArrowDown: () => gain(-1),
  '+': () => viewport.zoom(0.5),
  '=': () => viewport.zoom(0.5),
  '-': () => viewport.zoom(2),
  Home: () => viewport.moveTo(0),
  End: () => viewport.moveTo(reviewSession.timeline.samples),
  PageUp: () => turn(-1),
  PageDown: () => turn(1),
  Escape: () => (reviewSession.selection = null),
  b: () => reviewSession.markSelection('bad'),
  g: () => reviewSession.markSelection('good'),
  a: annotate,
  'Ctrl+z': undoLast,
  ...cursorKeys(reviewSession),
}

function key(event: KeyboardEvent): void {
  const name = event.key.length === 1 ? event.key.toLowerCase() : `${event.shiftKey ? 'Shift+' : ''}${event.key}`
  const act = event.altKey ? undefined : KEYS[event.ctrlKey || event.metaKey ? `Ctrl+${name}` : name]
  if (!act) return
  event.preventDefault()
  act()
}
</script>

<template>
  <AppCard class="panel grow" flush>
    <TraceToolbar @gain="gain" />
    <p v-if="notices.length > 0" class="notice small" role="status">{{ notices.join(' ') }}</p>
    <div
      ref="viewer"
      class="viewer grow"
      tabindex="0"
      role="application"
      aria-label="Trace viewer"
      aria-describedby="trace-keys"
      @keydown="key"
    >
      <TraceCanvas :rows :first-row @resize="plotHeight = $event" />
      <TimeOverview />
    </div>
    <CursorReadout />
    <div class="foot row small muted">
      <strong v-if="!reviewSession.checked">Still checking: no artifact is shaded yet</strong>
      <span v-for="(title, shade) in SHADE_TITLES" v-else :key="shade" :class="['key', shade]">{{
        shade === 'kept' ? 'Artifact kept' : title
      }}</span>
      <span class="grow" />
      <template v-if="pages > 1">
        Rows {{ firstRow + 1 }}–{{ firstRow + rows.length }} of {{ allRows.length }}
        <AppButton kind="quiet" size="small" :icon="ChevronUp" label="Rows above" @click="turn(-1)" />
        <AppButton kind="quiet" size="small" :icon="ChevronDown" label="Rows below" @click="turn(1)" />
      </template>
      <TraceKeys />
    </div>
    <SelectionBar @annotate="annotate" />
    <AnnotationDialog v-if="annotating" :span="annotating" @close="endAnnotating" />
  </AppCard>
</template>

<style scoped>
.panel :deep(.control) {
  min-height: 28px;
  padding: 2px 5px;
  font-size: 12.5px;
}
.viewer {
  display: flex;
  flex-direction: column;
  min-height: 200px;
  outline-offset: -2px;
}
.foot {
  gap: 2px;
  padding: 0 12px 4px 76px;
  font-size: 11.5px;
}
.key {
  margin-right: 10px;
}
.key::before {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 4px;
  border-radius: 2px;
  background: var(--muted);
  content: '';
}
.left-out::before {
  background: var(--bad);
}
.kept::before {
  background: var(--fair);
}
.notice {
  padding: 4px 10px;
  background: var(--fair-wash);
}
@media (max-width: 1000px) {
  .viewer {
    min-height: 300px;
  }
}
</style>
