import type { MethodId } from './methods'
import type { Origin, Source } from './source'

export type Outcome = 'accept' | 'reject' | 'retake' | 'locked'

/**
 * As much of the reason for a rejection as may be told. `pin-needed`: an identification came nearest to someone who has
 * a PIN, and was given none. Neither that nor `pin-or-signal` says whether the signal matched.
 */
export type RejectionCause = 'no-match' | 'wiring' | 'pin-needed' | 'pin-or-signal' | 'replay' | 'empty-gallery'

/** A score at or above `accept` is accepted, one below `reject` is rejected, and between them comes another trial. */
export interface ThresholdPair {
  accept: number
  reject: number
}

export interface ErrorRates {
  requestedFmr: number
  /** The rate that the thresholds aim at: above the requested one where too few people support that. Null if provisional. */
  fmr: number | null
  /** Estimated from enrollment data. Null where it cannot be. */
  fnmr: number | null
  /** How many comparable people the thresholds rest on. */
  people: number
  /** The rates in plain sentences, with their limits. */
  sentences: string[]
}

/** Where a decision stood after one of its trials. At the last that could be had, the two thresholds are one. */
export interface EvidenceStep extends ThresholdPair {
  /** Of all the trials so far, pooled. */
  score: number
}

export interface Candidate {
  id: string
  score: number
}

export interface Decision {
  kind: 'verify' | 'identify'
  outcome: Outcome
  /** The claimed person, or the identified one; null when nobody enrolled was found. */
  id: string | null
  name: string | null
  /** These five are null when nothing was scored. `stage` is 1 for one trial, and 2 for more. */
  stage: 1 | 2 | null
  trials: number | null
  score: number | null
  thresholds: (ThresholdPair & { /** The one that `score` was held against. */ deciding: number }) | null
  errorRates: ErrorRates | null
  /** One step for each trial. Empty where `score` is null. */
  evidence: EvidenceStep[]
  /** Those that the probe or the template lacked. `notices` say why. */
  electrodesLeftOut: string[]
  notices: string[]
  provisional: boolean
  /** Why it is a retake or a lock, or a rejection that the score does not explain. */
  reason: string | null
  /** Null unless it is a rejection. */
  cause: RejectionCause | null
  retryAfterSeconds: number | null
  source: Source
  /** Null unless the signal was live. */
  origin: Origin | null
  method: MethodId | null
  templateAgeDays: number | null
  /** Best first. Empty for a verification. */
  candidates: Candidate[]
  /** The printed two-stage rule, for study only. */
  published: { th1: number; th2: number; verdict: 'accept' | 'reject'; stage: 1 | 2 } | null
}

/** What became of the recordings of one enrollment. */
export interface EnrollmentFacts {
  id: string
  name: string
  method: MethodId
  electrodes: string[]
  /** Those of `electrodes` that were bad or absent in these recordings. */
  electrodesLeftOut: string[]
  simulated: boolean
  /** In the template, so without any that are held. */
  visits: number
  secondsKept: number
  secondsRefused: number
  /** Some of these recordings did not match, so their visit stays out of the template until it is confirmed. */
  held: boolean
  heldVisits: { visit: string; reason: string }[]
  /** The ID of someone who may be this same person. */
  doubleOf: string | null
  /** Ways in which the method departs from its paper here, and recordings and electrodes that were left out. */
  notices: string[]
}

export interface EnrollmentResult extends EnrollmentFacts {
  provisional: boolean
  /** These two are null while a held first visit leaves the person without a template. */
  thresholds: ThresholdPair | null
  errorRates: ErrorRates | null
  genuineScores: number[]
  impostorScores: number[]
}
