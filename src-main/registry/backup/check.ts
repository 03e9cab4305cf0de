import type { BackupSummary } from '@shared/backup'
import type { Migration } from '../database/migration'
import { MIGRATIONS, refuseNewer } from '../database/migrations'
import type { Keyring } from '../keys/keyring'
import { advance, type LongWork } from './progress'
import { BackupReader } from './read'

/** Proves a backup whole, and needs no store. `secret` is a passphrase or the recovery key of that backup. */
export function checkBackup(path: string, secret: string, options: LongWork = {}): Promise<BackupSummary> {
  return withCheckedBackup(MIGRATIONS, { path, secret }, options, (summary) => Promise.resolve(summary))
}

/** Opens a backup and proves every byte of it, then lets `use` go on with it. */
export async function withCheckedBackup<Result>(
  migrations: readonly Migration[],
  { path, secret }: { path: string; secret: string },
  options: LongWork,
  use: (summary: BackupSummary, reader: BackupReader, keyring: Keyring) => Promise<Result>,
): Promise<Result> {
  const reader = await BackupReader.open(path)
  let keyring: Keyring | undefined
  try {
    refuseNewer('backup', reader.header.format, migrations)
    keyring = await reader.unlock(secret)
    return await use(await reader.read(keyring, (_, fraction) => advance(options, fraction)), reader, keyring)
  } finally {
    keyring?.forget()
    await reader.close()
  }
}
