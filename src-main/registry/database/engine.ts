import type { Queries } from './schema'

export type Work<Result> = (db: Queries) => Promise<Result>

/** How long a write waits for its turn. Longer than any enrollment takes to save, and short of a hang. */
export const WRITE_WAIT_MS = 30_000

/** All that differs between SQLite and PostgreSQL. Failures of the database arrive as Problems. */
export interface Engine {
  readonly kind: 'sqlite' | 'postgres'
  /** The folder, or the server's address without its password. */
  readonly label: string
  readonly bytesType: 'blob' | 'bytea'
  /** Whether the `store` table exists. Asks inside `db`'s transaction, when given one. */
  hasStore(db?: Queries): Promise<boolean>
  /** Sees one snapshot, and holds up no writer. */
  read<Result>(work: Work<Result>): Promise<Result>
  /** One transaction, alone among all processes and stations, and durable once it resolves. */
  write<Result>(work: Work<Result>): Promise<Result>
  /** Clears deleted rows out of the database's files, above all from these tables. False if a reader is in the way. */
  scrub(keyTables: readonly string[]): Promise<boolean>
  close(): Promise<void>
}
