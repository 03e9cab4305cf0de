import { type DatabaseConnection, type Dialect, type Driver, Kysely, type QueryResult } from 'kysely'
import type { Work } from './engine'
import type { Tables } from './schema'

export type SqlDialect = Omit<Dialect, 'createDriver'>

export interface Connection {
  query(sql: string, parameters: readonly unknown[]): Promise<unknown[]>
  execute(script: string): Promise<void>
}

/**
 * Runs `work` on a connection whose transaction has begun, then commits or rolls back.
 * Once a query has failed, nothing more runs and nothing commits, even if `work` caught the failure:
 * by then SQLite may have left the transaction, and PostgreSQL would answer COMMIT by rolling back in silence.
 */
export async function finishTransaction<Result>(
  connection: Connection,
  dialect: SqlDialect,
  work: Work<Result>,
): Promise<Result> {
  // Queries run one after another, and a rejection stays in the chain.
  let latest: Promise<unknown[]> = Promise.resolve([])
  let ended = false
  const query = (sql: string, parameters: readonly unknown[]): Promise<unknown[]> => {
    if (ended) return Promise.reject(new Error('A transaction was used after its end.'))
    return (latest = latest.then(() => connection.query(sql, parameters)))
  }
  try {
    const result = await work(new Kysely<Tables>({ dialect: { ...dialect, createDriver: () => driverOf(query) } }))
    ended = true
    await latest
    await connection.execute('commit')
    return result
  } catch (error) {
    ended = true
    await latest.catch(() => {})
    // This fails only where the transaction or the connection is gone already.
    await connection.execute('rollback').catch(() => {})
    throw error
  }
}

function driverOf(query: Connection['query']): Driver {
  const nothing = (): Promise<void> => Promise.resolve()
  const unsupported = (): never => {
    throw new Error('Transactions belong to the engine, and results are read in pages.')
  }
  const connection: DatabaseConnection = {
    executeQuery: async <Row>({ sql, parameters }: { sql: string; parameters: readonly unknown[] }) =>
      ({ rows: await query(sql, parameters) }) as QueryResult<Row>,
    streamQuery: unsupported,
  }
  return {
    init: nothing,
    acquireConnection: () => Promise.resolve(connection),
    releaseConnection: nothing,
    destroy: nothing,
    beginTransaction: unsupported,
    commitTransaction: unsupported,
    rollbackTransaction: unsupported,
  }
}
