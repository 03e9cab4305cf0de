import type { AttemptOwner, Transaction } from '../../registry'
import { type Attempts, NO_ATTEMPTS, afterFailure, secondsLocked, withCappedWait } from '../guards/attempts'
import type { Workspace } from '../session/workspace'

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
