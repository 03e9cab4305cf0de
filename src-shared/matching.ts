import type { ThresholdPair } from './decision'

/** The most trials that one decision can take. A setting may allow fewer. */
export const MOST_TRIALS = 6

/** For the score of some number of trials, pooled. Between `reject` and `accept` another trial is asked for. */
export interface Thresholds extends ThresholdPair {
  /** Decides those trials when no more can be had; for one trial, it is the threshold of two. */
  pooled: number
  /** Decides a first trial when no second can be had. */
  single: number
}

/**
 * What a score rests on, and whether another trial can be had. It can after a `first` trial and while several are
 * `growing`; it cannot after the `only` trial, or the last of several `pooled`.
 */
export type Evidence = 'first' | 'only' | 'growing' | 'pooled'

export function evidenceOf(trials: number, isLast: boolean): Evidence {
  if (trials === 1) return isLast ? 'only' : 'first'
  return isLast ? 'pooled' : 'growing'
}

export interface Verdict {
  /** `doubt` asks for another trial, and follows only `first` and `growing` evidence. */
  outcome: 'accept' | 'reject' | 'doubt'
  stage: 1 | 2
  score: number
  /** `deciding` is the one that the score was held against. */
  thresholds: ThresholdPair & { deciding: number }
}

/** The scores that thresholds were set from, thinned to a number that a chart can take. */
export interface ScoreSamples {
  genuine: number[]
  impostor: number[]
}
