import { MOST_TRIALS, type Thresholds } from '@shared/matching'
import { mean, standardDeviation } from '../signal/statistics'
import type { AttemptScores } from './calibration'
import { upperTail } from './tail'

// Scores are standardised here: impostors have a mean of 0 and a deviation of 1 after any number of trials.
// Each list is for one trial, two and so on.

/** An early accept needs this many times the last threshold, which keeps most of the rate for the best evidence. */
const EARLY_ACCEPT = [1.2, 1.15, 1.1, 1.06, 1.03, 1]

/** A threshold above this is set by look-alikes, not by chance, and the margin for chance grows no further. */
const FULL_MARGIN_AT = 2.5

/** A genuine person's score has grown to about this share of where it will end, */
const GROWN_SHARE = [0.75, 0.85, 0.9, 0.94, 0.97, 1]

/** and seldom lags by more than this. Below that, further trials would not reach the threshold. */
const MOST_LAG = [1.2, 0.9, 0.7, 0.5, 0.3, 0]

/** Ties must fall below a threshold, or a method with few distinct scores would let them all in. */
const TIE_MARGIN = 1e-9

/**
 * Thresholds at which a share `rate` of these impostors' attempts is accepted, at whichever trial and however few
 * trials were to be had. Each attempt counts once, by the nearest that it came to being accepted.
 */
export function sequentialTest(
  attempts: AttemptScores,
  lowestRate: number,
): (rate: number, trials: number) => Thresholds {
  const steps = [...Array(MOST_TRIALS).keys()]
  const spreads = steps.map((step) => {
    const scores = attempts.map((attempt) => attempt[step])
    return { middle: mean(scores), deviation: standardDeviation(scores) }
  })
  const nearestEarlier = attempts.map(() => -Infinity)
  const tails = steps.map((step) => {
    const { middle, deviation } = spreads[step]
    const standard = attempts.map((scores) => (scores[step] - middle) / (deviation || 1))
    const nearest = standard.map((score, at) => Math.max(score, nearestEarlier[at]))
    standard.forEach((score, at) => (nearestEarlier[at] = Math.max(nearestEarlier[at], lastThresholdMet(score, step))))
    return upperTail(nearest, lowestRate)
  })

  return (rate, trials) => {
    const last = tails.map((tail) => tail(rate))
    const scoreAt = (step: number, standard: number): number => {
      const score = spreads[step].middle + spreads[step].deviation * standard
      return score + TIE_MARGIN * Math.max(1, Math.abs(score))
    }
    const step = Math.min(trials, MOST_TRIALS) - 1
    const pooledStep = Math.max(1, step)
    return {
      accept: scoreAt(step, earlyThreshold(Math.max(...last.slice(step)), step)),
      reject: scoreAt(step, GROWN_SHARE[step] * Math.min(...last.slice(step)) - MOST_LAG[step]),
      pooled: scoreAt(pooledStep, last[pooledStep]),
      single: scoreAt(0, last[0]),
    }
  }
}

function earlyThreshold(last: number, step: number): number {
  return last + (EARLY_ACCEPT[step] - 1) * Math.min(last, FULL_MARGIN_AT)
}

/** The inverse of `earlyThreshold`. */
function lastThresholdMet(early: number, step: number): number {
  return Math.max(early / EARLY_ACCEPT[step], early - (EARLY_ACCEPT[step] - 1) * FULL_MARGIN_AT)
}
