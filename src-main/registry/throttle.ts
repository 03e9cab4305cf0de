import { randomUUID } from 'node:crypto'
import { Problem } from '@shared/problem'
import type { Database } from './database/database'
import type { Queries } from './database/schema'

/**
 * Failures are counted before any key is at hand, so they lie in `failed_sign_ins`, under uids that begin like this.
 * That table's other rows leave for the audit log at anyone's sign-in, which must not reset another's count.
 */
export const COUNTED = 'counted:'

const FREE_FAILURES = 5
const FIRST_WAIT_MS = 30_000
const LONGEST_WAIT_MS = 15 * 60_000
const COUNTED_FOR_MS = 60 * 60_000

/** Whose failures count together: an account's by its uid, or under null all that name no account. */
type Target = string | null

/** Tries a passphrase, unless too many have failed. `attempt` gives null or false for a wrong one. */
export async function throttled<Result>(
  database: Database,
  target: Target,
  attempt: () => Promise<Result>,
): Promise<Result> {
  refuseDuring(await database.write((db) => remainingWaitMs(db, target)))
  const result = await attempt()
  // Asked again, one writer at a time, so that guesses made side by side learn no more than guesses made in turn.
  const waitMs = await database.write(async (db) => {
    const remainingMs = await remainingWaitMs(db, target)
    if (remainingMs > 0) return remainingMs
    if (!result) await countFailure(db, target)
    else if (target !== null) await forgetFailures(db, target)
    return 0
  })
  refuseDuring(waitMs)
  return result
}

export async function forgetFailures(db: Queries, target: Target): Promise<void> {
  await db
    .deleteFrom('failed_sign_ins')
    .where('uid', 'like', `${COUNTED}%`)
    .where('account_uid', target === null ? 'is' : '=', target)
    .execute()
}

async function countFailure(db: Queries, target: Target): Promise<void> {
  const failure = { uid: `${COUNTED}${randomUUID()}`, at: new Date().toISOString(), account_uid: target }
  await db.insertInto('failed_sign_ins').values(failure).execute()
}

/** From the fifth failure within an hour, each one starts a wait twice as long as the last. */
async function remainingWaitMs(db: Queries, target: Target): Promise<number> {
  const nowMs = Date.now()
  const rows = await db.selectFrom('failed_sign_ins').selectAll().where('uid', 'like', `${COUNTED}%`).execute()
  const timesMs: number[] = []
  for (const { uid, at, account_uid } of rows) {
    const atMs = Date.parse(at)
    if (atMs > nowMs) {
      // The clock was set back. The wait begins again, and does not last until the clock has caught up.
      await db
        .updateTable('failed_sign_ins')
        .set({ at: new Date(nowMs).toISOString() })
        .where('uid', '=', uid)
        .execute()
    }
    if (!(nowMs - atMs < COUNTED_FOR_MS)) await db.deleteFrom('failed_sign_ins').where('uid', '=', uid).execute()
    else if (account_uid === target) timesMs.push(Math.min(atMs, nowMs))
  }
  if (timesMs.length < FREE_FAILURES) return 0
  const waitMs = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** (timesMs.length - FREE_FAILURES))
  return Math.max(...timesMs) + waitMs - nowMs
}

function refuseDuring(waitMs: number): void {
  if (waitMs <= 0) return
  const seconds = Math.ceil(waitMs / 1000)
  const wait = seconds <= 120 ? `${seconds} s` : `${Math.ceil(seconds / 60)} minutes`
  throw new Problem(
    'too-many-attempts',
    `Too many wrong passphrases were tried; wait ${wait} and try again, or use the recovery key.`,
  )
}
