import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { Migration } from '../database/migration'
import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import type { LongWork } from './progress'
import { writeBackup } from './write'

/** Writes the backup that a store takes of itself, in its folder of backups, before an upgrade or a restore. */
export async function writeOwnBackup(
  db: Queries,
  keyring: Keyring,
  migrations: readonly Migration[],
  path: string,
  options: LongWork = {},
): Promise<void> {
  // If this fails, so does the backup, which says why.
  await mkdir(dirname(path), { recursive: true, mode: 0o700 }).catch(() => {})
  await writeBackup(db, keyring, migrations, path, options, { ownedByStore: true })
}
