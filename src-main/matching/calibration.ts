import type { Thresholds } from '@shared/matching'
import type { DescribedTrial } from '../methods/method'
import type { CohortRows, Enrollment } from './enrollment'

export interface Member {
  id: string
  /** When the person was first enrolled, in any unit that rises with time. It keeps the cohort stable. */
  since: number
  enrollment: Enrollment
  /** The ID of someone who may be this same person. */
  doubleOf?: string | null
}

export interface CohortMember extends Member {
  rows: CohortRows
}

/** Attempts, each as the score of its first trial, of its first two pooled, and so on to `MOST_TRIALS`. */
export type AttemptScores = number[][]

export function firstScores(attempts: AttemptScores): number[] {
  return attempts.map(([first]) => first)
}

/** What a score was made of. Fewer electrodes and more trials both let impostors score higher. */
export interface Basis {
  trials: number
  leftOut: readonly string[]
}

/** A fitted model, and what its scores mean. */
export interface Calibration {
  /** Does ahead of time what scoring these people would wait for. */
  prepare(members: readonly Member[]): void
  score(probe: readonly DescribedTrial[], members: readonly Member[]): Float64Array
  /** As the method's matcher gives it, where it can. */
  remoteness?(probe: readonly DescribedTrial[]): number | undefined
  /** For a probe that is compared with `among` people, any of whom could match falsely. */
  thresholds(fmr: number, among: number, basis: Basis): Thresholds
  /** The lowest false match rate that the cohort supports. Null where it supports none. */
  lowestFmr: number | null
  genuine: AttemptScores
  impostor: AttemptScores
  /** How many people's later visits the genuine scores come from; 0 where they rest on single visits. */
  returningPeople: number
}
