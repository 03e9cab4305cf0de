import type { MethodId } from '@shared/methods'
import type { Span } from '@shared/span'
import type { TaskId } from '@shared/tasks'
import type { Recording } from '../signal/recording'

/** What a template was made with. A probe is described with the setup of the template that it is compared with. */
export interface Setup {
  method: MethodId
  version: number
  electrodes: string[]
  /** Signal is resampled to this rate before it is described. */
  rateHz: number
}

/** A stretch of signal at the setup's rate, on its electrodes: all of them, unless the method has `conversion`. */
export interface Trial {
  recording: Recording
  /** Spans that the quality gate or a clinician ruled out. No feature row may draw on them. */
  excluded: readonly Span[]
}

/** One row for each of a method's analysis windows, in order of time. */
export type FeatureRows = Float64Array[]

export interface DescribedTrial {
  task: TaskId
  /** Equal for trials of one visit, so that a method can learn what changes between visits. */
  visit: string
  rows: FeatureRows
  /** The electrodes that it was described without. Features that would draw on them are NaN. */
  leftOut?: string[]
}

/** An electrode that was described in less than this share of a visit's rows is left out of the whole visit. */
export const LEAST_KNOWN_SHARE = 0.5

/** Brings what was described on one setup to another. A feature that cannot be known there is NaN. */
export interface Conversion<Template = unknown> {
  row(row: Float64Array): Float64Array
  template(template: Template): Template
}

/** A model that was fitted on a cohort, and scores anyone's template. */
export interface Matcher<Template, Reference> {
  /** A template in the form that is quickest to compare. Done once for each person. */
  prepare(template: Template): Reference
  /** One score for each reference, from the pooled evidence of a probe's trials. Higher is more alike. */
  score(probe: readonly DescribedTrial[], references: readonly Reference[]): Float64Array
  /** The log of how far a probe is from the cohort as a whole. It draws on nobody's template. */
  remoteness?(probe: readonly DescribedTrial[]): number
}

/** The printed rule of the two-stage paper: shown for study, never obeyed. */
export interface PublishedVerdict {
  th1: number
  th2: number
  verdict: 'accept' | 'reject'
  stage: 1 | 2
}

/** A way to tell people apart. Templates are plain data (typed arrays allowed), and small: all stay in memory. */
export interface Method<Template = unknown, Reference = unknown> {
  id: MethodId
  /** Raised whenever features change, so that stored templates are rebuilt. */
  version: number
  /** The fewest feature rows that make a template, and a probe. */
  minimumRows: { enroll: number; probe: number }
  /** The features are the same at any sample rate, so signal is described without resampling. */
  readsAnyRate?: boolean
  /** Only a method that can do without some of its electrodes has this. `leftOut` are to be unknown in `to`. */
  conversion?(from: Setup, to: Setup, leftOut: readonly string[]): Conversion<Template>
  /** How far below a person's usual score a provisional answer still accepts. Without it, their spread decides. */
  provisionalAllowance?(setup: Setup, trials: readonly DescribedTrial[]): number
  /** Chooses among the electrodes at hand, and names each way in which that departs from the paper. */
  setUp(electrodes: readonly string[], rateHz: number): { setup: Setup; departures: string[] }
  featureNames(setup: Setup): string[]
  describe(trial: Trial, setup: Setup): FeatureRows
  /** `key` is the person's own secret, for methods whose templates can be revoked. */
  template(trials: readonly DescribedTrial[], setup: Setup, key: Uint8Array): Template
  /** `cohort` holds each person's trials. It may be a single person, and scores must still mean something. */
  fit(cohort: readonly (readonly DescribedTrial[])[], setup: Setup): Matcher<Template, Reference>
  publishedVerdict?(probe: readonly DescribedTrial[], template: Template): PublishedVerdict
}
