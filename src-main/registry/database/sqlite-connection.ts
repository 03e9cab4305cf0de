import { setTimeout as sleep } from 'node:timers/promises'
import type Database from 'libsql/promise'
import { WRITE_WAIT_MS } from './engine'
import { isBusy, sqliteProblem } from './sqlite-faults'
import type { SqliteLibrary } from './sqlite-library'
import type { Connection } from './transaction'
import { busy } from './write-lock'

type Row = Record<string, unknown>

interface Statement {
  reader: boolean
  all(parameters: readonly unknown[]): Promise<Row[]>
  run(parameters: readonly unknown[]): unknown
}

/** Lists of different lengths make different statements, so the cache needs a bound. */
const MOST_CACHED_STATEMENTS = 200
const LONGEST_PAUSE_MS = 20

/** libsql's promise API runs `execute` on a thread of its own, so no commit or vacuum stalls the main thread. */
export class SqliteConnection implements Connection {
  /** libsql cannot reset a statement that failed, so such a connection is not used again. */
  failed = false
  private readonly statements = new Map<string, Statement>()
  private readonly database: Database

  constructor(
    Library: SqliteLibrary,
    path: string,
    private readonly folder: string,
  ) {
    try {
      this.database = new Library(path, { timeout: 0 })
    } catch (error) {
      throw sqliteProblem(error, folder)
    }
  }

  async query(sql: string, parameters: readonly unknown[]): Promise<Row[]> {
    // Zeroing a table or an hour of signal takes seconds, and only a script can run off the main thread.
    if (parameters.length === 0 && /^(drop|delete) /.test(sql)) return this.execute(sql).then(() => [])
    const statement =
      this.statements.get(sql) ?? (await this.whenFree(() => this.database.prepare(sql) as Promise<Statement>))
    if (this.statements.size < MOST_CACHED_STATEMENTS) this.statements.set(sql, statement)
    // The same statement is tried again, which resets it. Left half run, it would pin this connection's snapshot.
    return this.whenFree(async () => {
      if (statement.reader) return (await statement.all(parameters)).map(withBuffers)
      statement.run(parameters)
      return []
    })
  }

  execute(script: string): Promise<void> {
    return this.whenFree(() => this.database.exec(script) as Promise<void>)
  }

  close(): void {
    this.statements.clear()
    this.database.close()
  }

  /** Waits for another process by polling, since SQLite's own busy handler would sleep on the calling thread. */
  private async whenFree<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const deadline = performance.now() + WRITE_WAIT_MS
    for (;;) {
      try {
        return await attempt()
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) {
          this.failed = true
          throw isBusy(error) ? busy() : sqliteProblem(error, this.folder)
        }
        await sleep(Math.random() * LONGEST_PAUSE_MS)
      }
    }
  }
}

function withBuffers(row: Row): Row {
  for (const column in row) {
    const value = row[column]
    if (value instanceof ArrayBuffer) row[column] = Buffer.from(value)
  }
  return row
}
