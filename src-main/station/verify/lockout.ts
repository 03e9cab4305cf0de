import type { AttemptOwner, Transaction } from '../../registry'
import type { Workspace } from '../session/workspace'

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

/** Counts the retakes of identification, which has no person to count them against. */
export const IDENTIFICATION: AttemptOwner = { name: 'identification' }

export async function secondsToWait(from: Transaction, owner: AttemptOwner): Promise<number> {
  let attempts = (await from.attempts.get<Attempts>(owner)) ?? NO_ATTEMPTS
  if (withCappedWait(attempts, Date.now()).lockedUntilMs < attempts.lockedUntilMs) {
    // Stored, or the wait would begin again at every look until the clock had caught up.
    attempts = await from.attempts.update<Attempts>(owner, (now) => withCappedWait(now ?? NO_ATTEMPTS, Date.now()))
  }
  return secondsLocked(attempts, Date.now())
}

export async function countFailure(tx: Transaction, owner: AttemptOwner, cost: number): Promise<void> {
  const attempts = (await tx.attempts.get<Attempts>(owner)) ?? NO_ATTEMPTS
  await tx.attempts.set(owner, afterFailure(attempts, cost, Date.now()))
}

export function clearFailures(tx: Transaction, owner: AttemptOwner): Promise<void> {
  return tx.attempts.set(owner, NO_ATTEMPTS)
}

/** Ends the wait of a person, or for null of identification, and forgets the failures. False if none was waiting. */
export async function liftLockout(workspace: Workspace, id: string | null): Promise<boolean> {
  const personUid = id === null ? null : (await workspace.person(id)).uid
  const owner = personUid === null ? IDENTIFICATION : { personUid }
  const lifted = await workspace.registry.transaction(async (tx) => {
    const secondsLeft = await secondsToWait(tx, owner)
    if (secondsLeft === 0) return false
    await clearFailures(tx, owner)
    const details = { kind: personUid === null ? 'identify' : 'verify', secondsLeft }
    await tx.audit.append(workspace.event('lockout-lifted', personUid, details))
    return true
  })
  if (lifted) workspace.emit('people.changed', null)
  return lifted
}

/** From the fifth failure in a row on, each one starts a wait twice as long as the last. */
export function afterFailure({ failures }: Attempts, cost: number, nowMs: number): Attempts {
  const total = failures + cost
  return { failures: total, lockedUntilMs: total < FREE_FAILURES ? 0 : nowMs + waitMsAfter(total) }
}

/** A wait that ends later than its whole length from now was set before the clock went back. It begins again. */
function withCappedWait({ failures, lockedUntilMs }: Attempts, nowMs: number): Attempts {
  return { failures, lockedUntilMs: Math.min(lockedUntilMs, nowMs + waitMsAfter(failures)) }
}

export function secondsLocked({ lockedUntilMs }: Attempts, nowMs: number): number {
  return Math.max(0, Math.ceil((lockedUntilMs - nowMs) / 1000))
}

function waitMsAfter(failures: number): number {
  return 1000 * Math.min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * 2 ** (failures - FREE_FAILURES))
}
