import { setTimeout as sleep } from 'node:timers/promises'
import { isProblem, Problem } from '@shared/problem'
import type { Engine, Work } from './engine'
import type { Queries, Tables } from './schema'

// A server can go away between committing and saying so. Whatever a user is told of commits with an audit entry, so
// that row shows whether it did. A transaction's number would not: a server that crashed can give it out again.

type AuditRow = Tables['audit']

/** Long enough for a server to restart. */
const PATIENCE_MS = 10_000
const PAUSE_MS = 250

/** The server went away at a commit, and has not said since what became of it. */
export class UnconfirmedCommit extends Problem {}

/** Writes, and where the answer to the commit is lost, finds out what became of it. */
export async function writeConfirmed<Result>(engine: Engine, work: Work<Result>): Promise<Result> {
  let committing: { result: Result; logged: AuditRow } | undefined
  try {
    return await engine.write(async (db) => {
      const earlier = await newestAuditRow(db)
      const result = await work(db)
      const logged = await newestAuditRow(db)
      if (logged && !earlier?.sealed.equals(logged.sealed)) committing = { result, logged }
      return result
    })
  } catch (error) {
    if (!committing || !isProblem(error, 'store-unavailable')) throw error
    await confirmCommit(engine, committing.logged)
    return committing.result
  }
}

function newestAuditRow(db: Queries): Promise<AuditRow | undefined> {
  return db.selectFrom('audit').selectAll().orderBy('sequence', 'desc').limit(1).executeTakeFirst()
}

/** Resolves if the transaction that wrote this row has committed, and otherwise says what is known. */
async function confirmCommit(engine: Engine, { sequence, sealed }: AuditRow): Promise<void> {
  const server = `The database server at ${engine.label}`
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; await sleep(PAUSE_MS)) {
    // As a writer, which waits until the transaction in doubt has ended one way or the other.
    const rows = await engine
      .write((db) => db.selectFrom('audit').select('sealed').where('sequence', '=', sequence).execute())
      .catch((error: unknown) => {
        if (isProblem(error)) return null
        throw error
      })
    if (rows?.[0]?.sealed.equals(sealed)) return
    if (rows)
      throw new Problem(
        'store-unavailable',
        `${server} lost the connection while saving, and nothing was saved; try again.`,
      )
  }
  throw new UnconfirmedCommit(
    'store-unavailable',
    `${server} lost the connection before confirming the save, which may have succeeded; once it is back, check before repeating it.`,
  )
}
