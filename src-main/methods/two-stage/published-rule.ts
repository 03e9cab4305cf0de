import { manhattanDistance } from '../classifiers/distance'
import type { PublishedVerdict } from '../method'

/** The rule as printed. It admits nearly everyone, so it is only ever shown or measured. */
export interface PublishedRule {
  training: Float64Array[]
  th1: number
  th2: number
}

export type Verdict = Pick<PublishedVerdict, 'verdict' | 'stage'>

/** Equation 7: Th1 is the smallest distance from a validation pattern to a training pattern, Th2 the largest. */
export function fitPublishedRule(training: Float64Array[], validation: readonly Float64Array[]): PublishedRule {
  const distances = validation.flatMap((pattern) => training.map((other) => manhattanDistance(pattern, other)))
  return { training, th1: Math.min(...distances), th2: Math.max(...distances) }
}

/** Stage one accepts when the farthest training pattern is within Th1, stage two when the nearest is within Th2. */
export function applyPublishedRule({ training, th1, th2 }: PublishedRule, pattern: Float64Array): Verdict {
  if (training.every((other) => manhattanDistance(pattern, other) < th1)) return { verdict: 'accept', stage: 1 }
  return { verdict: training.some((other) => manhattanDistance(pattern, other) < th2) ? 'accept' : 'reject', stage: 2 }
}

/** The paper rules on each half second. A whole probe gets the verdict of most of them. */
export function decideOnProbe(rule: PublishedRule, patterns: readonly Float64Array[]): PublishedVerdict {
  const accepted = patterns
    .map((pattern) => applyPublishedRule(rule, pattern))
    .filter(({ verdict }) => verdict === 'accept')
  const isMost = (count: number): boolean => count > patterns.length / 2
  return {
    th1: rule.th1,
    th2: rule.th2,
    verdict: isMost(accepted.length) ? 'accept' : 'reject',
    stage: isMost(accepted.filter(({ stage }) => stage === 1).length) ? 1 : 2,
  }
}
