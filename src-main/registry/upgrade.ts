import { basename, join } from 'node:path'
import { backupName } from './backup/file'
import { writeOwnBackup } from './backup/own-backup'
import type { Database } from './database/database'
import { migrate } from './database/migrations'
import type { Keyring } from './keys/keyring'
import { NO_COST } from './keys/slot'
import { Transaction } from './transaction'

/** Brings a store of an older format up to date in one transaction, once a backup of it lies in `backupFolder`. */
export async function upgrade(database: Database, keyring: Keyring, backupFolder: string): Promise<void> {
  const { engine, migrations } = database
  const to = migrations.length
  await database.write(async (db, { format: from }) => {
    if (from === to) return
    const path = join(backupFolder, backupName(`format-${from}`))
    await writeOwnBackup(db, keyring, migrations, path)
    await migrate(db, engine, migrations.slice(from), keyring)
    await db.updateTable('store').set({ format: to }).execute()
    const { audit } = Transaction.within(db, keyring, NO_COST)
    await audit.append({ action: 'migration', accountUid: null, details: { from, to, backup: basename(path) } })
  })
}
