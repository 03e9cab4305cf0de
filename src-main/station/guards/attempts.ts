/** The failures of one claim since it was last accepted. */
export interface Attempts {
  failures: number
  lockedUntilMs: number
}

export const NO_ATTEMPTS: Attempts = { failures: 0, lockedUntilMs: 0 }

/** A retake tells the claimant no score, so it costs less than a rejection; but it is not free. */
export const FAILURE_COST = { rejection: 1, retake: 0.5 } as const

const FREE_FAILURES = 5
const FIRST_WAIT_SECONDS = 30
const LONGEST_WAIT_SECONDS = 3600

/** From the fifth failure in a row on, each one starts a wait twice as long as the last. */
export function afterFailure({ failures }: Attempts, cost: number, nowMs: number): Attempts {
  const total = failures + cost
  return { failures: total, lockedUntilMs: total < FREE_FAILURES ? 0 : nowMs + waitMsAfter(total) }
}

/** A wait that ends later than its whole length from now was set before the clock went back. It begins again. */
export function withCappedWait({ failures, lockedUntilMs }: Attempts, nowMs: number): Attempts {
  return { failures, lockedUntilMs: Math.min(lockedUntilMs, nowMs + waitMsAfter(failures)) }
}

export function secondsLocked({ lockedUntilMs }: Attempts, nowMs: number): number {
  return Math.max(0, Math.ceil((lockedUntilMs - nowMs) / 1000))
}

function waitMsAfter(failures: number): number {
  return 1000 * Math.min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2 ** (failures - FREE_FAILURES))
}
