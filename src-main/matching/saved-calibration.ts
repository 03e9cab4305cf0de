import { MOST_TRIALS } from '@shared/matching'

/** Raise this whenever fitting or scoring changes, so that no saved model outlives the code that made it. */
export const MODEL_VERSION = 1

/** A calibration as plain data. Scores lie one attempt after another, which is quicker to store than many short lists. */
export interface SavedCalibration {
  /** By the electrodes that were left out, the empty list first. */
  impostor: [leftOut: string, atCohort: Float64Array, atOutsiders: Float64Array][]
  genuine: Float64Array
  /** Null for a method that cannot save its matcher, which is then fitted again: once, where calibrating takes nine. */
  matcher: { model: unknown; references: number[][] } | null
}

export function flattened(attempts: readonly number[][]): Float64Array {
  const scores = new Float64Array(attempts.length * MOST_TRIALS)
  attempts.forEach((attempt, at) => scores.set(attempt, at * MOST_TRIALS))
  return scores
}

export function attemptsIn(scores: Float64Array): number[][] {
  const attempts: number[][] = []
  for (let start = 0; start < scores.length; start += MOST_TRIALS) {
    const attempt: number[] = []
    for (let trial = 0; trial < MOST_TRIALS; trial++) attempt.push(scores[start + trial])
    attempts.push(attempt)
  }
  return attempts
}
