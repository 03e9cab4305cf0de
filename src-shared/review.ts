import type { Finding, LeftOutElectrode, QualityReport, QualityStatus } from './quality'
import type { Source } from './source'
import type { Span } from './span'
import type { TaskId } from './tasks'

export const REVIEW_STATES = ['unreviewed', 'approved', 'retake'] as const
export type ReviewState = (typeof REVIEW_STATES)[number]

export const REVIEW_STATE_TITLES: Record<ReviewState, string> = {
  unreviewed: 'To review',
  approved: 'Approved',
  retake: 'Retake ordered',
}

/** A clinician's word on a part of a recording. Where two overlap, the later one holds. */
export interface Mark {
  verdict: 'bad' | 'good'
  /** Null for the whole length. */
  span: Span | null
  /** Null for every electrode. */
  channel: string | null
}

/** `at` is ISO 8601, in UTC. */
export interface Signed {
  id: string
  author: string
  at: string
}

export interface Note extends Signed {
  text: string
  /** A `retake` note is the reason for the order, which the operator reads. */
  kind: 'note' | 'retake'
}

/** A label on a span, or on an instant where the span is one sample. It never changes the template. */
export interface Annotation {
  label: string
  span: Span
  /** Null for every electrode. */
  channel: string | null
}

export interface RecordingReview {
  state: ReviewState
  marks: (Mark & Signed)[]
  notes: Note[]
  /** Absent until the first is made. */
  annotations?: (Annotation & Signed)[]
  /** The uid of the account that last set the state, and when. */
  by: string | null
  at: string | null
}

/** Why a retake was ordered, while the order stands. */
export function retakeReason({ state, notes }: Pick<RecordingReview, 'state' | 'notes'>): string | null {
  return state === 'retake' ? (notes.filter(({ kind }) => kind === 'retake').at(-1)?.text ?? null) : null
}

export interface QueueEntry {
  uid: string
  personId: string
  personName: string
  purpose: 'enrollment' | 'verification'
  visit: string
  task: TaskId
  source: Source
  recordedAt: string
  seconds: number
  electrodes: number
  quality: { status: QualityStatus; score: number }
  state: ReviewState
  marks: number
  /** Why its visit is held, while it is. */
  heldBecause: string | null
}

export interface Queue {
  entries: QueueEntry[]
  /** All recordings, those that pass the filters, and those that fail their integrity check. */
  total: number
  matching: number
  damaged: number
}

/** One fault over consecutive windows, with its worst value. `channels` is empty where it concerns them all. */
export interface Artifact extends Span, Finding {
  channels: string[]
}

/** What the checks make of a recording. It depends on the samples alone. */
export interface Inspection extends Omit<QualityReport, 'windows'> {
  rateHz: number
  samples: number
  /** The RMS of the EEG between its artifacts. */
  typicalMicrovolts: number
  artifacts: Artifact[]
  markers: { atSample: number; label: string }[]
  /** Where time breaks between two samples. */
  breaks: number[]
}

/** What the checks and the marks together leave for a template. */
export interface Usage {
  excluded: Span[]
  /** Electrodes that the template does without in this recording. */
  leftOut: LeftOutElectrode[]
  keptSeconds: number
  /** Why nothing is left, where that is so. */
  reason: string | null
}

/** What became of signal with an artifact on it. All but the first two are reasons why it is kept. */
export type Outcome =
  'left-out' | 'electrode-unused' | 'mild' | 'hum' | 'advisory' | 'break' | 'marked-good' | 'needed' | 'under-limit'

export interface ArtifactPart extends Span {
  channels: string[]
  outcome: Outcome
}

/** Its parts cover each of its electrodes once, from its start to its end. */
export interface ExplainedArtifact extends Artifact {
  parts: ArtifactPart[]
}

export interface UnusedElectrode {
  name: string
  /** Like `Left out: marked bad`. */
  label: string
}

/** How the artifacts and a `Usage` fit together. */
export interface Explanation {
  artifacts: ExplainedArtifact[]
  /** What is left out for a reason other than an artifact of its own. */
  otherExclusions: (Span & { reason: string })[]
  unusedElectrodes: UnusedElectrode[]
}

export interface Reviewed {
  review: RecordingReview
  usage: Usage
  explanation: Explanation
  /** Null while the person has too little signal left for a template, and cannot be verified. */
  templateElectrodes: string[] | null
}

export interface OpenRecording extends Reviewed {
  entry: QueueEntry
  inspection: Inspection
}

/** Enough to show traces while the checks run. Its mains frequency and typical size are those of the first seconds. */
export interface RecordingPreview extends Pick<
  Inspection,
  'rateHz' | 'samples' | 'markers' | 'breaks' | 'mainsHz' | 'typicalMicrovolts'
> {
  entry: QueueEntry
  review: RecordingReview
  names: string[]
}

export interface OpenVisit {
  /** Oldest first. */
  recordings: OpenRecording[]
  /** How many of the visit's recordings have other electrodes or another rate, and how many of the person's are damaged. */
  different: number
  damaged: number
}

export const MONTAGES = ['referential', 'average', 'bipolar'] as const
export type Montage = (typeof MONTAGES)[number]

export interface MontageRow {
  electrode: string
  reference: 'recorded' | 'average' | { electrode: string }
}

/** It names electrodes, so that it serves any recording that has them. */
export interface SavedMontage {
  id: string
  name: string
  rows: MontageRow[]
}

/** One line of the trace viewer: `channel`, less another channel, the average, or nothing. */
export interface Derivation {
  label: string
  channel: number
  minus: number | 'average' | null
}

export interface DisplayFilters {
  highpassHz: number | null
  lowpassHz: number | null
  notchHz: 50 | 60 | null
}

/** For each row, the lowest and highest µV in each of equal columns. A column is one sample at the closest zoom. */
export interface TracePage extends Span {
  rows: { label: string; low: Float32Array; high: Float32Array }[]
}

export interface Measurement {
  lowMicrovolts: number
  highMicrovolts: number
  /** Null where the span is too short or flat. */
  peakHz: number | null
}

/** Power in µV²/Hz at each whole hertz from 0, over `seconds` of signal. */
export interface Spectra {
  seconds: number
  /** True where nothing was usable, so that the artifacts had to stay in. */
  withArtifacts: boolean
  channels: { name: string; density: Float32Array }[]
}

/** Decibels of 1 µV²/Hz, a row for each whole hertz from `highestHz` down to 1. */
export interface Spectrogram {
  columns: number
  highestHz: number
  decibels: Float32Array
}

export interface PictureAverage {
  /** The pictures averaged, and those shown. */
  used: number
  shown: number
  rateHz: number
  channels: { name: string; microvolts: Float32Array; standardError: Float32Array }[]
}

export interface VisitSpectra {
  visit: string
  at: string
  tasks: { task: TaskId; spectra: Spectra }[]
}
