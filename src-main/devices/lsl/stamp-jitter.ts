import { median, sum } from '../../signal/statistics'

/** From one time stamp to the next. */
export interface Step {
  samples: number
  /** By how many periods the second stamp is later than the nominal rate would have it. */
  excess: number
}

/** How a sender's stamps stray while nothing is lost. */
export interface Jitter {
  /** The excess of each sample that comes from a clock which is off. */
  drift: number
  /** The true time from one sample to the next, in nominal periods, where the drift tells it. */
  period: number
  /** The lasting excess that is still no loss. */
  tolerance: number
}

export const NO_JITTER: Jitter = { drift: 0, period: 1, tolerance: 0.5 }

const LARGEST_DRIFT = 0.03
/** Stamps that are computed agree to their rounding. Those that are read from a clock never do. */
const ROUNDING_SECONDS = 2e-6
/** A sender that reads a clock may be held up for this long, and not make up for it. */
const SCHEDULING_SECONDS = 0.015

/** Lateness that is made up for is jitter, and a loss never is: so the largest recovery measures the jitter. */
export function jitterOf(steps: readonly Step[], rateHz: number): Jitter {
  if (steps.length === 0) return NO_JITTER
  const usual = median(steps.map(({ samples, excess }) => excess / samples))
  const offUsual = ({ samples, excess }: Step): number => Math.abs(excess - usual * samples)
  const isComputed = median(steps.map(offUsual)) < ROUNDING_SECONDS * rateHz
  const allowance = NO_JITTER.tolerance + (isComputed ? 0 : SCHEDULING_SECONDS * rateHz)

  const ordinary = steps.filter((step) => offUsual(step) <= allowance)
  const meanExcess =
    sum(ordinary.map(({ excess }) => excess)) / Math.max(1, sum(ordinary.map(({ samples }) => samples)))
  const drift = Math.max(-LARGEST_DRIFT, Math.min(LARGEST_DRIFT, meanExcess))
  let [recovery, largestRecovery] = [0, 0]
  for (const { samples, excess } of steps) {
    recovery = Math.max(0, recovery - (excess - drift * samples))
    largestRecovery = Math.max(largestRecovery, recovery)
  }
  return { drift, period: drift === meanExcess ? 1 + drift : 1, tolerance: allowance + largestRecovery }
}
