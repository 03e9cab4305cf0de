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
import { createDisplay, type Display } from './display'
import { createViewport, type Viewport } from './viewport'

export type ViewId = 'traces' | 'spectrum' | 'scalp' | 'asymmetry' | 'pictures' | 'visits'

/** A sample of the timeline, on one of the montage's rows. */
export interface Cursor {
  sample: number
  row: number
}

/** A clinician's work on one open recording, shared by the panels around it. */
export interface Sitting extends OpenRecording {
  readonly uid: string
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

const SITTING: InjectionKey<Sitting> = Symbol('sitting')

export function provideSitting(opened: OpenRecording, montages: SavedMontage[]): Sitting {
  const { entry, inspection } = opened
  const { uid } = entry
  const names = inspection.channels.map(({ name }) => name)
  const display = createDisplay(inspection)
  const montage = computed(() => {
    const saved = sitting.montages.find(({ id }) => id === display.montage)
    if (saved) return savedDerivations(saved.rows, names)
    return {
      rows: derivationsOf(MONTAGES.find((each) => each === display.montage) ?? 'referential', names),
      missing: [],
    }
  })

  function place(own: OpenRecording, visit: OpenVisit | null): void {
    Object.assign(sitting, own, { visit, timeline: timelineOf(visit?.recordings ?? [own]) })
  }
  const ownWith = ({ review, usage, explanation, templateElectrodes }: Reviewed): OpenRecording => ({
    entry,
    inspection,
    review,
    usage,
    explanation,
    templateElectrodes,
  })
  async function loadVisit(): Promise<void> {
    const visit = await call('review.openVisit', { uid })
    place(visit.recordings.find((recording) => recording.entry.uid === uid) ?? ownWith(sitting), visit)
  }
  const ownStart = (): number => sitting.timeline.recordings.find((on) => on.recording.entry.uid === uid)?.start ?? 0

  const sitting: Sitting = shallowReactive({
    ...opened,
    uid,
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
    // A change to one recording can drop an electrode from the template, and so alter what is kept of the others.
    adopt: async (reviewed) => (sitting.visit ? loadVisit() : place(ownWith(reviewed), null)),
    save: (change) => sitting.saving.run(async () => sitting.adopt(await change())),
    mark: (mark) => sitting.save(() => call('review.mark', { uid, ...mark })),
    async markSelection(verdict) {
      const { selection, selectedChannel: channel } = sitting
      if (!selection || sitting.saving.busy) return
      for (const { uid, span } of byRecording(sitting.timeline, selection)) {
        if (!(await sitting.save(() => call('review.mark', { uid, verdict, span, channel })))) return
      }
      if (sitting.selection === selection) sitting.selection = null
    },
    undo(mark) {
      const owner = sitting.timeline.marks.find(({ id }) => id === mark)?.on.recording.entry.uid ?? uid
      return sitting.save(() => call('review.unmark', { uid: owner, mark }))
    },
    async annotate({ label, span: whole, channel }) {
      for (const { uid, span } of byRecording(sitting.timeline, whole)) {
        await sitting.adopt(await call('review.annotate', { uid, label, span, channel }))
      }
      sitting.selection = null
    },
    removeAnnotation: ({ id, on }) =>
      sitting.save(() => call('review.removeAnnotation', { uid: on.recording.entry.uid, annotation: id })),
    show({ start, end }, channel) {
      Object.assign(sitting, { view: 'traces', selection: { start, end }, selectedChannel: channel })
      sitting.viewport.reveal({ start, end })
    },
    showWholeVisit: (whole) =>
      sitting.saving.run(async () => {
        const before = ownStart()
        if (whole) await loadVisit()
        else place(ownWith(sitting), null)
        Object.assign(sitting, { cursor: null, selection: null })
        sitting.viewport.resize(sitting.timeline.samples, ownStart() - before)
      }),
  })
  if (![...MONTAGES, ...montages.map(({ id }) => id)].includes(display.montage) || sitting.montage.rows.length === 0) {
    display.montage = 'referential'
  }
  provide(SITTING, sitting)
  return sitting
}

export function useSitting(): Sitting {
  return inject(SITTING) as Sitting
}

/** Asks about the kept signal. Inside `useQuery`, it asks again whenever the marks change. */
export function underMarks<Value>(sitting: Sitting, ask: (input: { uid: string }) => Promise<Value>): Promise<Value> {
  void sitting.usage
  return ask({ uid: sitting.uid })
}
