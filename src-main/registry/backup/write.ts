import { randomBytes } from 'node:crypto'
import type { FileHandle } from 'node:fs/promises'
import type { BackupSummary } from '@shared/backup'
import { sql } from 'kysely'
import { OUTPUTS, type Placement, writeOutputWith } from '../../output'
import type { Migration } from '../database/migration'
import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { damaged, seal } from '../keys/seal'
import { countRows, pagesOf } from '../tables/pages'
import { fileKey, type Frame, framePlace, type Header, LENGTH_BYTES, MAGIC, type Row } from './file'
import { advance, type LongWork } from './progress'

/** Tables whose rows can reach a megabyte go in shorter frames, which bounds the memory that a backup takes. */
const FRAME_ROWS: Record<string, number> = { samples: 16, features: 8, templates: 64, logs: 64 }
const USUAL_FRAME_ROWS = 500

/** Copies `db`'s snapshot to `path`. The file appears there only when it is whole and on the disk. */
export function writeBackup(
  db: Queries,
  keyring: Keyring,
  migrations: readonly Migration[],
  path: string,
  options: LongWork,
  placement?: Placement,
): Promise<BackupSummary> {
  const fill = (file: FileHandle): Promise<BackupSummary> => writeSnapshot(file, db, keyring, migrations, options)
  return writeOutputWith(path, OUTPUTS.backup, fill, placement)
}

async function writeSnapshot(
  file: FileHandle,
  db: Queries,
  keyring: Keyring,
  migrations: readonly Migration[],
  options: LongWork,
): Promise<BackupSummary> {
  const takenAt = new Date().toISOString()
  const { format } = await db.selectFrom('store').select('format').executeTakeFirstOrThrow()
  const slots = await db.selectFrom('key_slots').selectAll().execute()
  const header = Buffer.from(
    JSON.stringify({
      format,
      salt: randomBytes(16).toString('base64'),
      slots: slots.map(({ uid, slot }) => ({ uid, slot: Buffer.from(slot).toString('base64') })),
    } satisfies Header),
  )
  await file.appendFile(MAGIC)
  await writeBlock(file, header)

  const key = fileKey(keyring, header)
  let frames = 0
  const writeFrame = (frame: Frame): Promise<void> => writeBlock(file, seal(key, framePlace(frames++), frame))
  const { tables: all, caches = [] } = migrations[format - 1]
  const tables = Object.entries(all).filter(([table]) => !caches.includes(table))
  const counts: Record<string, number> = {}
  for (const [table] of tables) counts[table] = await countRows(db, table)
  const total = Object.values(counts).reduce((sum, count) => sum + count)
  let copied = 0
  for (const [table, primaryKey] of tables) {
    for await (const rows of pagesOf<Row>((last) => rowsAfter(db, table, primaryKey, last))) {
      await writeFrame({ table, rows })
      advance(options, (copied += rows.length) / total)
    }
  }
  if (copied !== total) throw damaged('an index')
  const contents = { takenAt, people: counts.people, recordings: counts.recordings }
  await writeFrame({ contents })
  return { ...contents, format, bytes: (await file.stat()).size }
}

async function writeBlock(file: FileHandle, block: Buffer): Promise<void> {
  const length = Buffer.alloc(LENGTH_BYTES)
  length.writeUInt32LE(block.length)
  await file.appendFile(Buffer.concat([length, block]))
}

async function rowsAfter(db: Queries, table: string, primaryKey: readonly string[], last?: Row): Promise<Row[]> {
  const columns = sql.join(primaryKey.map((column) => sql.ref(column)))
  const after = last ? sql`where (${columns}) > (${sql.join(primaryKey.map((column) => last[column]))})` : sql``
  const limit = sql.lit(FRAME_ROWS[table] ?? USUAL_FRAME_ROWS)
  const query = sql<Row>`select * from ${sql.table(table)} ${after} order by ${columns} limit ${limit}`
  return (await query.execute(db)).rows
}
