import type { Annotation, ExplainedArtifact, Explanation, Mark, OpenRecording, Signed } from './review'
import { mergeSpans, type Span } from './span'
import { overlapping } from './span-sets'
import { PICTURE_MARKER, TASK_TITLES } from './tasks'

/** A recording, and where it lies on the timeline. */
export interface Placed extends Span {
  recording: OpenRecording
}

/** `shown` is its place on the timeline, and `on` the recording that stores it. */
export type OnTimeline<Item> = Item & Signed & { shown: Span; on: Placed }

/** What the trace viewer shows: one recording, or those of a visit end to end. Samples count from its start. */
export interface Timeline {
  samples: number
  recordings: Placed[]
  artifacts: ExplainedArtifact[]
  otherExclusions: Explanation['otherExclusions']
  excluded: Span[]
  markers: { atSample: number; label: string }[]
  breaks: number[]
  /** Oldest first. */
  marks: OnTimeline<Mark>[]
  annotations: OnTimeline<Annotation>[]
}

export function timelineOf(opened: readonly OpenRecording[]): Timeline {
  let samples = 0
  const recordings = opened.map((recording) => ({
    recording,
    start: samples,
    end: (samples += recording.inspection.samples),
  }))
  const gather = <Item>(items: (recording: OpenRecording, on: Placed) => Item[]): Item[] =>
    recordings.flatMap((on) => items(on.recording, on))
  return {
    samples,
    recordings,
    artifacts: gather(({ explanation }, on) =>
      explanation.artifacts.map((artifact) => ({
        ...shifted(artifact, on),
        parts: artifact.parts.map((part) => shifted(part, on)),
      })),
    ),
    otherExclusions: gather(({ explanation }, on) => explanation.otherExclusions.map((span) => shifted(span, on))),
    excluded: mergeSpans(gather(({ usage }, on) => usage.excluded.map((span) => shifted(span, on)))),
    markers: gather((recording, { start }) =>
      markersOf(recording).map(({ atSample, label }) => ({ atSample: start + atSample, label })),
    ),
    breaks: gather(({ inspection }, { start }) => inspection.breaks.map((sample) => start + sample)),
    marks: gather(({ review }, on) =>
      review.marks.map((mark) => ({ ...mark, on, shown: mark.span ? shifted(mark.span, on) : on })),
    ).sort((a, b) => a.at.localeCompare(b.at)),
    annotations: gather(({ review }, on) =>
      (review.annotations ?? []).map((annotation) => ({ ...annotation, on, shown: shifted(annotation.span, on) })),
    ).sort((a, b) => a.shown.start - b.shown.start),
  }
}

function shifted<Item extends Span>(item: Item, { start }: Span): Item {
  return { ...item, start: start + item.start, end: start + item.end }
}

/** A recording's own markers, after one that names its task where none stands at its start. */
function markersOf({ entry: { task }, inspection: { markers } }: OpenRecording): Timeline['markers'] {
  const named = markers.some(({ atSample }) => atSample === 0) || task === 'unspecified'
  return [...(named ? [] : [{ atSample: 0, label: task }]), ...markers].map(({ atSample, label }) => ({
    atSample,
    label: label === task && label !== PICTURE_MARKER ? TASK_TITLES[task] : label,
  }))
}

/** A span of the timeline, cut where recordings meet and counted from the start of each. */
export function byRecording({ recordings }: Timeline, { start, end }: Span): { uid: string; span: Span; on: Placed }[] {
  return overlapping(recordings, { start, end }).map((on) => ({
    uid: on.recording.entry.uid,
    span: { start: Math.max(start, on.start) - on.start, end: Math.min(end, on.end) - on.start },
    on,
  }))
}
