import { Problem } from '@shared/problem'
import { Mutex } from 'async-mutex'
import { PostgresAdapter, PostgresIntrospector, PostgresQueryCompiler, sql } from 'kysely'
import { type Engine, WRITE_WAIT_MS, type Work } from './engine'
import type { PostgresAddress } from './postgres-address'
import { postgresProblem } from './postgres-faults'
import { ConnectionParameters } from './postgres-parameters'
import type { PostgresPool } from './postgres-pool'
import type { Queries } from './schema'
import { type Connection, finishTransaction, type SqlDialect } from './transaction'
import { withWriteLock } from './write-lock'

const SHORT_WAIT_MS = 5_000
/** A server that is silent for longer than any wait for a lock is taken to be gone. */
const ANSWER_TIMEOUT_MS = WRITE_WAIT_MS + 5_000
/** The server ends the transaction of a station that fell silent, so that the other stations get their turn. */
const SILENT_STATION_MS = WRITE_WAIT_MS - 5_000
/** Any number will do, if every station takes the same one. This one spells "thpr". */
const WRITER_LOCK = 0x74687072

const WAIT_LIMIT = `set local lock_timeout = ${WRITE_WAIT_MS}`
const BEGIN_WRITE = `begin isolation level read committed; ${WAIT_LIMIT};
  set local idle_in_transaction_session_timeout = ${SILENT_STATION_MS}; select pg_advisory_xact_lock(${WRITER_LOCK})`
/** The lock comes before the snapshot, so that a reader waits out a restore and then sees its tables filled. */
const BEGIN_READ = `begin isolation level repeatable read read only; ${WAIT_LIMIT}; lock table store in access share mode`

const DIALECT: SqlDialect = {
  createAdapter: () => new PostgresAdapter(),
  createIntrospector: (db) => new PostgresIntrospector(db),
  createQueryCompiler: () => new PostgresQueryCompiler(),
}

export class PostgresEngine implements Engine {
  readonly kind = 'postgres'
  readonly bytesType = 'bytea'
  private readonly writeLock = new Mutex()

  private constructor(
    private readonly pool: PostgresPool,
    readonly label: string,
  ) {}

  static async open({ label, parameters }: PostgresAddress): Promise<PostgresEngine> {
    // Loaded here, so that a station on SQLite does not pay for pg at each start.
    const { PostgresPool } = await import('./postgres-pool')
    const settings = { query_timeout: ANSWER_TIMEOUT_MS, allowExitOnIdle: true }
    return new PostgresEngine(new PostgresPool(new ConnectionParameters(parameters), label, settings), label)
  }

  async hasStore(db?: Queries): Promise<boolean> {
    if (!db) return this.transaction('begin', (own) => this.hasStore(own))
    const { rows } = await sql<{ found: boolean }>`select exists (
      select from pg_tables where schemaname = current_schema() and tablename = 'key_slots') as found`.execute(db)
    return rows[0].found
  }

  read<Result>(work: Work<Result>): Promise<Result> {
    return this.transaction(BEGIN_READ, work)
  }

  write<Result>(work: Work<Result>): Promise<Result> {
    return withWriteLock(this.writeLock, () => this.transaction(BEGIN_WRITE, work))
  }

  /** Writes the tables of keys to new files. What the server's log and its own backups hold is beyond reach. */
  scrub(keyTables: readonly string[]): Promise<boolean> {
    return this.connected(async (connection) => {
      // A vacuum keeps whatever an older snapshot can still see.
      const readers = `select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()
        and backend_type = 'client backend' and backend_xmin is not null`
      if ((await connection.query(readers, [])).length > 0) return false
      await connection.execute(`set lock_timeout = ${SHORT_WAIT_MS}`)
      await connection.execute(`vacuum full ${keyTables.join(', ')}`)
      return true
    })
  }

  async close(): Promise<void> {
    await this.writeLock.waitForUnlock()
    await this.pool.end()
  }

  private transaction<Result>(begin: string, work: Work<Result>): Promise<Result> {
    return this.connected(async (connection) => {
      await connection.execute(begin)
      return finishTransaction(connection, DIALECT, work)
    })
  }

  private async connected<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    if (this.pool.ending) throw new Problem('signed-out', 'The store was closed; open it again.')
    let failure: Problem | null = null
    const fail = (error: unknown): never => {
      throw (failure = postgresProblem(error, this.label))
    }
    const client = await this.pool.connect()
    // After a failure the connection is closed, which rolls back without waiting on a server that may be gone.
    const query = async (text: string, values: readonly unknown[]): Promise<unknown[]> => {
      if (failure) throw failure
      return (await client.query(text, [...values]).catch(fail)).rows
    }
    try {
      // A pulled cable leaves a pooled connection looking open. This finds out in seconds.
      const greeting = { text: 'select', query_timeout: SHORT_WAIT_MS }
      await client.query(greeting).catch(fail)
      return await work({ query, execute: async (script) => void (await query(script, [])) })
    } finally {
      client.release(failure !== null)
    }
  }
}
