import { setTimeout as sleep } from 'node:timers/promises'
import { damaged } from '../keys/seal'
import type { Engine, Work } from './engine'
import { writeConfirmed } from './lost-commit'
import type { Migration } from './migration'
import { migrate, refuseNewer } from './migrations'
import type { Queries, StoreRow } from './schema'

export type CheckedWork<Result> = (db: Queries, state: StoreRow) => Promise<Result>

const KEY_TABLES = ['people', 'key_slots', 'gallery_cache']
/** Enough pauses to outlast an ordinary read. A backup takes longer, and the scrub is then tried again later. */
const SCRUB_PAUSES_MS = [0, 50, 250]
const SCRUB_AGAIN_MS = 10_000

/** An engine that holds a store: every transaction first checks that this version may touch it. */
export class Database {
  private nextScrub: NodeJS.Timeout | undefined
  private closed = false

  private constructor(
    readonly engine: Engine,
    readonly migrations: readonly Migration[],
  ) {}

  static async open(engine: Engine, migrations: readonly Migration[]): Promise<Database> {
    const database = new Database(engine, migrations)
    if (!(await engine.hasStore())) {
      await engine.write(async (db) => {
        if (!(await engine.hasStore(db))) await database.createEmpty(db)
      })
    }
    if ((await database.state()).unscrubbed > 0) await database.scrub()
    return database
  }

  state(): Promise<StoreRow> {
    return this.read((_, state) => Promise.resolve(state))
  }

  read<Result>(work: CheckedWork<Result>): Promise<Result> {
    return this.engine.read(async (db) => work(db, await this.checkedState(db)))
  }

  async write<Result>(work: CheckedWork<Result>): Promise<Result> {
    const checked: Work<{ result: Result; deleted: boolean }> = async (db) => {
      const before = await this.checkedState(db)
      const result = await work(db, before)
      return { result, deleted: (await this.checkedState(db)).unscrubbed > before.unscrubbed }
    }
    // SQLite's answer to a commit cannot get lost.
    const { engine } = this
    const { result, deleted } = await (engine.kind === 'postgres'
      ? writeConfirmed(engine, checked)
      : engine.write(checked))
    if (deleted) await this.scrub()
    return result
  }

  async createEmpty(db: Queries): Promise<void> {
    await migrate(db, this.engine, this.migrations, null)
    const empty = { format: this.migrations.length, key_id: null, revision: 0, first_revision: 0, unscrubbed: 0 }
    await db.insertInto('store').values(empty).execute()
  }

  async dropTables(db: Queries, { format }: StoreRow): Promise<void> {
    for (const table of Object.keys(this.migrations[format - 1].tables)) {
      await db.schema.dropTable(table).ifExists().execute()
    }
  }

  async close(): Promise<void> {
    if (this.nextScrub) await this.scrub()
    this.closed = true
    clearTimeout(this.nextScrub)
    await this.engine.close()
  }

  /** Never fails, because the deletion has committed. The count stays in the store until a scrub has succeeded. */
  private async scrub(): Promise<void> {
    clearTimeout(this.nextScrub)
    this.nextScrub = undefined
    for (const pauseMs of SCRUB_PAUSES_MS) {
      await sleep(pauseMs)
      if (await this.tryScrub().catch(() => false)) return
    }
    if (!this.closed) this.nextScrub ??= setTimeout(() => void this.scrub(), SCRUB_AGAIN_MS).unref()
  }

  private async tryScrub(): Promise<boolean> {
    const { unscrubbed, format } = await this.state()
    if (unscrubbed === 0) return true
    const { tables } = this.migrations[format - 1]
    if (!(await this.engine.scrub(KEY_TABLES.filter((table) => table in tables)))) return false
    await this.engine.write((db) =>
      db.updateTable('store').set({ unscrubbed: 0 }).where('unscrubbed', '=', unscrubbed).execute(),
    )
    return true
  }

  private async checkedState(db: Queries): Promise<StoreRow> {
    const rows = await db.selectFrom('store').selectAll().execute()
    if (rows.length !== 1 || !Number.isInteger(rows[0].format) || rows[0].format < 1) throw damaged('its format number')
    refuseNewer('store', rows[0].format, this.migrations)
    return rows[0]
  }
}

/** Asks that what this transaction deletes be cleared from the files once it has committed. */
export async function requestScrub(db: Queries): Promise<void> {
  await db
    .updateTable('store')
    .set((row) => ({ unscrubbed: row('unscrubbed', '+', 1) }))
    .execute()
}

/** Either sign is enough, so that damage to one cannot make a store look new and get it overwritten. */
export async function isInUse(db: Queries, state: StoreRow): Promise<boolean> {
  return state.key_id !== null || (await db.selectFrom('key_slots').select('uid').limit(1).execute()).length > 0
}
