import { computed, type InjectionKey, inject, provide, shallowReactive } from 'vue'
import { derivationsOf, savedDerivations } from '@shared/montages'
import {
  type Annotation,
  type Derivation,
  type Mark,
  MONTAGES,
  type OpenRecording,
  type OpenVisit,
  type Reviewed,
  type SavedMontage,
} from '@shared/review'
import { byRecording, type OnTimeline, type Timeline, timelineOf } from '@shared/review-timeline'
import type { Span } from '@shared/span'
import { call } from '../bridge/client'
import { type Action, useAction } from '../bridge/work'
import { createDisplay, type Display, followInspection } from './display'
import { createViewport, type Viewport } from './viewport'

export type ViewId = 'traces' | 'spectrum' | 'scalp' | 'asymmetry' | 'pictures' | 'visits'

/** A sample of the timeline, on one of the montage's rows. */
export interface Cursor {
  sample: number
  row: number
}

/** A clinician's work on one open recording, shared by the panels around it. */
export interface ReviewSession extends OpenRecording {
  readonly uid: string
  /** False while the checks run. Until then there are no findings, and nothing may be changed. */
  checked: boolean
  readonly names: string[]
  readonly viewport: Viewport
  readonly display: Display
  montages: SavedMontage[]
  /** The chosen montage's rows, and the electrodes that it names and the recording lacks. */
  readonly montage: { rows: Derivation[]; missing: string[] }
  /** Set while the traces show the whole visit. */
  visit: OpenVisit | null
  /** The viewport, the cursor and the selection count their samples on it. */
  timeline: Timeline
  view: ViewId
  /** The electrode that the spectrum, the pictures and the visits show. */
  electrode: string
  cursor: Cursor | null
  /** What the next mark or annotation covers. */
  selection: Span | null
  selectedChannel: string | null
  readonly saving: Action
  /** Takes in the recording as it was opened anew, and keeps the place in it. */
  reopen(opened: OpenRecording, checked: boolean): void
  /** Takes in the station's answer to a change. */
  adopt(reviewed: Reviewed): Promise<void>
  save(change: () => Promise<Reviewed>): Promise<boolean>
  mark(mark: Mark): Promise<boolean>
  markSelection(verdict: Mark['verdict']): Promise<void>
  undo(markId: string): Promise<boolean>
  annotate(annotation: Annotation): Promise<void>
  removeAnnotation(annotation: OnTimeline<Annotation>): Promise<boolean>
  show(span: Span, channel: string | null): void
  showWholeVisit(whole: boolean): Promise<boolean>
}

const REVIEW_SESSION: InjectionKey<ReviewSession> = Symbol('review session')

export function provideReviewSession(opened: OpenRecording, checked: boolean, montages: SavedMontage[]): ReviewSession {
  const { entry, inspection } = opened
  const { uid } = entry
  const names = inspection.channels.map(({ name }) => name)
  const display = createDisplay(inspection)
  const montage = computed(() => {
    const saved = reviewSession.montages.find(({ id }) => id === display.montage)
    if (saved) return savedDerivations(saved.rows, names)
    return {
      rows: derivationsOf(MONTAGES.find((each) => each === display.montage) ?? 'referential', names),
      missing: [],
    }
  })

  function place(own: OpenRecording, visit: OpenVisit | null): void {
    Object.assign(reviewSession, own, { visit, timeline: timelineOf(visit?.recordings ?? [own]) })
  }
  const ownWith = ({ review, usage, explanation, templateElectrodes }: Reviewed): OpenRecording => ({
    entry: reviewSession.entry,
    inspection: reviewSession.inspection,
    review,
    usage,
    explanation,
    templateElectrodes,
  })
  async function loadVisit(): Promise<void> {
    const visit = await call('review.openVisit', { uid })
    place(visit.recordings.find((recording) => recording.entry.uid === uid) ?? ownWith(reviewSession), visit)
  }
  const ownStart = (): number =>
    reviewSession.timeline.recordings.find((on) => on.recording.entry.uid === uid)?.start ?? 0

  const reviewSession: ReviewSession = shallowReactive({
    ...opened,
    uid,
    checked,
    names,
    viewport: createViewport(inspection.samples, inspection.rateHz),
    display,
    montages,
    get montage() {
      return montage.value
    },
    visit: null,
    timeline: timelineOf([opened]),
    view: 'traces',
    // Alpha and the response to pictures are clearest at the back of the head.
    electrode: names.find((name) => /^O/i.test(name)) ?? names[0],
    cursor: null,
    selection: null,
    selectedChannel: null,
    saving: useAction(),
    reopen(next, checked) {
      followInspection(display, reviewSession.inspection, next.inspection)
      place(next, null)
      reviewSession.checked = checked
      reviewSession.viewport.resize(next.inspection.samples, 0)
    },
    // A change to one recording can drop an electrode from the template, and so alter what is kept of the others.
    adopt: async (reviewed) => (reviewSession.visit ? loadVisit() : place(ownWith(reviewed), null)),
    save: (change) => reviewSession.saving.run(async () => reviewSession.adopt(await change())),
    mark: (mark) => reviewSession.save(() => call('review.mark', { uid, ...mark })),
    async markSelection(verdict) {
      const { selection, selectedChannel: channel } = reviewSession
      if (!selection || !reviewSession.checked || reviewSession.saving.busy) return
      for (const { uid, span } of byRecording(reviewSession.timeline, selection)) {
        if (!(await reviewSession.save(() => call('review.mark', { uid, verdict, span, channel })))) return
      }
      if (reviewSession.selection === selection) reviewSession.selection = null
    },
    undo(mark) {
      const owner = reviewSession.timeline.marks.find(({ id }) => id === mark)?.on.recording.entry.uid ?? uid
      return reviewSession.save(() => call('review.unmark', { uid: owner, mark }))
    },
    async annotate({ label, span: whole, channel }) {
      for (const { uid, span } of byRecording(reviewSession.timeline, whole)) {
        await reviewSession.adopt(await call('review.annotate', { uid, label, span, channel }))
      }
      reviewSession.selection = null
    },
    removeAnnotation: ({ id, on }) =>
      reviewSession.save(() => call('review.removeAnnotation', { uid: on.recording.entry.uid, annotation: id })),
    show({ start, end }, channel) {
      Object.assign(reviewSession, { view: 'traces', selection: { start, end }, selectedChannel: channel })
      reviewSession.viewport.reveal({ start, end })
    },
    showWholeVisit: (whole) =>
      reviewSession.saving.run(async () => {
        const before = ownStart()
        if (whole) await loadVisit()
        else place(ownWith(reviewSession), null)
        Object.assign(reviewSession, { cursor: null, selection: null })
        reviewSession.viewport.resize(reviewSession.timeline.samples, ownStart() - before)
      }),
  })
  if (
    ![...MONTAGES, ...montages.map(({ id }) => id)].includes(display.montage) ||
    reviewSession.montage.rows.length === 0
  ) {
    display.montage = 'referential'
  }
  provide(REVIEW_SESSION, reviewSession)
  return reviewSession
}

export function useReviewSession(): ReviewSession {
  return inject(REVIEW_SESSION) as ReviewSession
}

/** Asks about the kept signal. Inside `useQuery`, it asks again whenever the marks change. */
export function underMarks<Value>(
  reviewSession: ReviewSession,
  ask: (input: { uid: string }) => Promise<Value>,
): Promise<Value> {
  void reviewSession.usage
  return ask({ uid: reviewSession.uid })
}
