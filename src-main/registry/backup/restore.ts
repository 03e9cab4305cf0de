import { randomBytes } from 'node:crypto'
import { rm } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { RestoreSummary } from '@shared/backup'
import { isProblem, Problem } from '@shared/problem'
import { sql } from 'kysely'
import { type Database, isInUse } from '../database/database'
import type { Migration } from '../database/migration'
import { migrate } from '../database/migrations'
import type { Queries, StoreRow } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { NO_COST } from '../keys/slot'
import { requireCurrent } from '../scope'
import { countRows } from '../tables/pages'
import { Transaction } from '../transaction'
import { withCheckedBackup } from './check'
import { backupName, type Row } from './file'
import { storeContentsOf, lossesBetween } from './losses'
import { writeOwnBackup } from './own-backup'
import { advance, type LongWork, partOf } from './progress'
import type { BackupReader } from './read'

export interface RestoreOptions extends LongWork {
  /** The administrator who asks. Without one, only a store that has no account yet may be filled. */
  accountUid: string | null
}

/** The unlocked store that a restore replaces. Its key is needed to back it up, and to name its people. */
export interface Replaced {
  keyring: Keyring
  /** Null where no backup is wanted. */
  backupFolder: string | null
}

/** Where each step ends, as a fraction of the whole. Checking reads the file, and restoring reads it again. */
const CHECKED = 0.25
const BACKED_UP = 0.5

/** Replaces everything in one transaction, so a failure or a kill leaves the store as it was. */
export async function restoreBackup(
  database: Database,
  file: { path: string; secret: string },
  options: RestoreOptions,
  replaced?: Replaced,
): Promise<RestoreSummary> {
  const { migrations } = database
  const refuseUnlessAllowed = async (db: Queries, state: StoreRow): Promise<void> => {
    if (replaced) requireCurrent(replaced.keyring, state, migrations)
    if (options.accountUid !== null || !(await isInUse(db, state))) return
    throw new Problem('forbidden', 'This store is in use; sign in as its administrator, or restore into an empty one.')
  }
  // Asked before the file is opened too, so that someone who is signed out can try no passphrase on it.
  await database.read(refuseUnlessAllowed)
  return withCheckedBackup(migrations, file, partOf(options, 0, CHECKED), (summary, reader, keyring) =>
    database.write(async (db, before) => {
      await refuseUnlessAllowed(db, before)
      const erased = await erasedUids(db)
      const entriesBefore = await countRows(db, 'audit')
      const held = replaced && (await storeContentsOf(db, replaced.keyring))
      // In this transaction, so that no station can add anything between that backup and the restore.
      const replacedBackup = await backUp(db, migrations, replaced, partOf(options, CHECKED, BACKED_UP))
      try {
        const filling = partOf(options, replacedBackup ? BACKED_UP : CHECKED, 1)
        await replaceTables(database, db, before, { reader, keyring }, filling)

        const { audit, people } = Transaction.within(db, keyring, NO_COST)
        const erasedPeopleBack = (await people.list(erased)).items.map(({ id }) => id).sort()
        const losses = held && lossesBetween(held, await storeContentsOf(db, keyring))
        // The log goes back with the rest, so this entry says how long the one that it replaced was.
        const details = {
          takenAt: summary.takenAt,
          erasedPeopleBack: erasedPeopleBack.length,
          entriesBefore,
          ...(losses && { droppedPeople: losses.droppedPeople.length + losses.droppedDamaged }),
          ...(replacedBackup && { backup: basename(replacedBackup) }),
        }
        await audit.append({ action: 'restore', accountUid: options.accountUid, details })
        return { ...summary, erasedPeopleBack, ...(losses && { ...losses, replacedBackup }) }
      } catch (error) {
        // The store stays as it was, and nobody would know of this copy when someone is erased.
        if (replacedBackup) await rm(replacedBackup, { force: true }).catch(() => {})
        throw error
      }
    }),
  )
}

async function backUp(
  db: Queries,
  migrations: readonly Migration[],
  replaced: Replaced | undefined,
  options: LongWork,
): Promise<string | null> {
  if (!replaced?.backupFolder) return null
  // Two restores in one second must not share a name.
  const path = join(replaced.backupFolder, backupName('before-restore', `-${randomBytes(3).toString('hex')}`))
  await writeOwnBackup(db, replaced.keyring, migrations, path, options).catch((error: unknown) => {
    if (!isProblem(error, 'bad-input', 'store-damaged')) throw error
    const cause = `Nothing was restored, because the store could not be backed up first (${error.message.split(';')[0]})`
    throw new Problem(error.code, `${cause}; fix that, or restore without backing up first (--no-backup).`)
  })
  return path
}

async function replaceTables(
  database: Database,
  db: Queries,
  before: StoreRow,
  { reader, keyring }: { reader: BackupReader; keyring: Keyring },
  options: LongWork,
): Promise<void> {
  const { engine, migrations } = database
  await database.dropTables(db, before)
  await migrate(db, engine, migrations.slice(0, reader.header.format), null)
  await reader.read(keyring, async ({ table, rows }, fraction) => {
    await insertRows(db, table, rows)
    advance(options, fraction)
  })
  await migrate(db, engine, migrations.slice(reader.header.format), keyring)

  // Above every revision that any station has seen, so that each of them loads everything again.
  const restored = await db.selectFrom('store').select('revision').executeTakeFirstOrThrow()
  const revision = Math.max(before.revision, restored.revision) + 1
  const unscrubbed = before.unscrubbed + (before.key_id === null ? 0 : 1)
  const state = { format: migrations.length, revision, first_revision: revision, unscrubbed }
  await db.updateTable('store').set(state).execute()
}

async function insertRows(db: Queries, table: string, rows: readonly Row[]): Promise<void> {
  const columns = Object.keys(rows[0])
  const stored = (value: unknown): unknown => (value instanceof Uint8Array ? Buffer.from(value.buffer) : value)
  const values = rows.map((row) => sql`(${sql.join(columns.map((column) => stored(row[column])))})`)
  const names = sql.join(columns.map((column) => sql.ref(column)))
  await sql`insert into ${sql.table(table)} (${names}) values ${sql.join(values)}`.execute(db)
}

async function erasedUids(db: Queries): Promise<string[]> {
  const present = db.selectFrom('people').select('uid')
  const rows = await db.selectFrom('removals').select('person_uid').where('person_uid', 'not in', present).execute()
  return rows.map((row) => row.person_uid)
}
