import { mkdir, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Problem } from '@shared/problem'
import { Mutex } from 'async-mutex'
import { sql, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely'
import { DATABASE_FILE } from '../../output'
import type { Engine, Work } from './engine'
import { NoStore } from './no-store'
import type { Queries } from './schema'
import { SqliteConnection } from './sqlite-connection'
import { sqliteProblem } from './sqlite-faults'
import { loadSqliteLibrary, type SqliteLibrary } from './sqlite-library'
import { finishTransaction, type SqlDialect } from './transaction'
import { withWriteLock } from './write-lock'

export { DATABASE_FILE }

/** A vacuum copies the whole file through memory while writers wait: at this size, for a second or two. */
const LARGEST_VACUUM_BYTES = 128 * 2 ** 20
/** The write-ahead log shrinks back to this after a long recording has swollen it. */
const IDLE_LOG_BYTES = 8 * 2 ** 20

const DIALECT: SqlDialect = {
  createAdapter: () => new SqliteAdapter(),
  createIntrospector: (db) => new SqliteIntrospector(db),
  createQueryCompiler: () => new SqliteQueryCompiler(),
}

export class SqliteEngine implements Engine {
  readonly kind = 'sqlite'
  readonly bytesType = 'blob'
  private readonly path: string
  private readonly writeLock = new Mutex()
  private readonly idle: SqliteConnection[] = []
  private writing = false
  private closed = false

  private constructor(
    readonly label: string,
    private readonly library: SqliteLibrary,
  ) {
    this.path = join(label, DATABASE_FILE)
  }

  static async open(folder: string): Promise<SqliteEngine> {
    const engine = new SqliteEngine(folder, await loadSqliteLibrary())
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 })
      // SQLite would make the file readable by all. Its log takes the permissions that it finds here.
      await writeFile(engine.path, '', { flag: 'wx', mode: 0o600 }).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== 'EEXIST') throw error
      })
    } catch (error) {
      throw sqliteProblem(error, folder)
    }
    return engine
  }

  /** Makes neither the folder nor the file. */
  static async openExisting(folder: string): Promise<SqliteEngine> {
    const engine = new SqliteEngine(folder, await loadSqliteLibrary())
    await stat(engine.path).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? new NoStore(folder) : sqliteProblem(error, folder)
    })
    return engine
  }

  async hasStore(db?: Queries): Promise<boolean> {
    if (!db) return this.read((snapshot) => this.hasStore(snapshot))
    const { rows } = await sql<{ name: string }>`select name from sqlite_schema where type = 'table'`.execute(db)
    if (rows.length === 0 || rows.some(({ name }) => name === 'key_slots')) return rows.length > 0
    throw new Problem('store-damaged', `${this.path} belongs to another program; choose another folder for the store.`)
  }

  read<Result>(work: Work<Result>): Promise<Result> {
    return this.connected(async (connection) => {
      await connection.execute('begin')
      return finishTransaction(connection, DIALECT, work)
    })
  }

  write<Result>(work: Work<Result>): Promise<Result> {
    return this.alone(async (connection) => {
      await connection.execute('begin immediate')
      return finishTransaction(connection, DIALECT, work)
    })
  }

  /**
   * `secure_delete` zeroes a deleted row, but not the stale copies that rebalancing left in other pages' free space.
   * A vacuum removes those. A store too large for one has its tables of keys written anew.
   */
  async scrub(keyTables: readonly string[]): Promise<boolean> {
    // First, so that nothing is written for as long as a reader keeps the log from being emptied.
    if (!(await this.alone(emptyLog))) return false
    const small = (await stat(this.path)).size <= LARGEST_VACUUM_BYTES
    if (!small) await this.write((db) => rewrite(db, keyTables))
    return this.alone(async (connection) => {
      if (small) await connection.execute('vacuum')
      return emptyLog(connection)
    })
  }

  async close(): Promise<void> {
    if (this.closed) return
    await this.writeLock.waitForUnlock()
    // libsql lets go of the file only when it is garbage, so SQLite's own last checkpoint may never come.
    if (this.writing) await this.connected(emptyLog).catch(() => {})
    this.closed = true
    for (const connection of this.idle.splice(0)) connection.close()
  }

  private alone<Result>(work: (connection: SqliteConnection) => Promise<Result>): Promise<Result> {
    return withWriteLock(this.writeLock, () =>
      this.connected(async (connection) => {
        // Not on connecting, because it writes to the file, and a store that is refused must stay untouched.
        if (!this.writing) await connection.query('pragma journal_mode = wal', [])
        this.writing = true
        return work(connection)
      }),
    )
  }

  private async connected<Result>(work: (connection: SqliteConnection) => Promise<Result>): Promise<Result> {
    if (this.closed) throw new Problem('signed-out', 'The store was closed; open it again.')
    const connection = this.idle.pop() ?? (await this.connect())
    try {
      return await work(connection)
    } finally {
      if (this.closed || connection.failed) connection.close()
      else this.idle.push(connection)
    }
  }

  private async connect(): Promise<SqliteConnection> {
    const connection = new SqliteConnection(this.library, this.path, this.label)
    const settings = [
      'secure_delete = on',
      'synchronous = full',
      'fullfsync = on',
      `journal_size_limit = ${IDLE_LOG_BYTES}`,
    ]
    try {
      for (const setting of settings) await connection.query(`pragma ${setting}`, [])
      return connection
    } catch (error) {
      connection.close()
      throw error
    }
  }
}

async function rewrite(db: Queries, tables: readonly string[]): Promise<void> {
  for (const table of tables.map((name) => sql.table(name))) {
    await sql`create temporary table kept as select * from ${table}`.execute(db)
    await sql`delete from ${table}`.execute(db)
    await sql`insert into ${table} select * from kept`.execute(db)
    await sql`drop table kept`.execute(db)
  }
}

async function emptyLog(connection: SqliteConnection): Promise<boolean> {
  const [{ busy }] = await connection.query('pragma wal_checkpoint(truncate)', [])
  return busy === 0
}
