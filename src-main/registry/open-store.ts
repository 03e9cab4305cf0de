import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { mkdtemp } from 'node:fs/promises'
import { homedir, tmpdir } from 'node:os'
import { join } from 'node:path'
import { Database } from './database/database'
import { openEngine } from './database/location'
import type { Migration } from './database/migration'
import { MIGRATIONS } from './database/migrations'
import { NoStore } from './database/no-store'
import { NO_COST, PASSPHRASE_COST } from './keys/slot'
import { Store, type Unlocked } from './store'

export interface StoreOptions {
  /** log2 of scrypt's N for new passphrases. Only tests and throw-away stores lower it. */
  cost?: number
  /** Where the backup before an upgrade or a restore goes. By default, in the store's folder or the home folder. */
  backupFolder?: string
  migrations?: readonly Migration[]
  /** Fails with `NoStore`, and makes nothing, where the location holds no store with an account. */
  mustExist?: boolean
}

/** `location` is a folder, which is made on first use, or a postgres:// address. */
export async function openStore(location: string, options: StoreOptions = {}): Promise<Store> {
  const engine = await openEngine(location, options.mustExist)
  const {
    cost = PASSPHRASE_COST,
    migrations = MIGRATIONS,
    backupFolder = engine.kind === 'sqlite' ? join(engine.label, 'backups') : join(homedir(), 'thoughtprint-backups'),
  } = options
  try {
    if (options.mustExist && !(await engine.hasStore())) throw new NoStore(engine.label)
    const store = new Store(await Database.open(engine, migrations), { cost, backupFolder })
    if (options.mustExist && !(await store.hasAccounts())) throw new NoStore(engine.label)
    return store
  } catch (error) {
    await engine.close()
    throw error
  }
}

/** An unlocked store that `close` deletes. Its passphrase is random and forgotten, so what a kill leaves is noise. */
export async function openThrowawayStore(accountName: string = 'demo'): Promise<Unlocked & { store: Store }> {
  const folder = await mkdtemp(join(tmpdir(), 'thoughtprint-demo-'))
  const remove = (): void => {
    process.off('exit', remove)
    try {
      rmSync(folder, { recursive: true, force: true })
    } catch {
      // Windows keeps a file that libsql has not let go of yet.
    }
  }
  process.on('exit', remove)
  const store = await openStore(folder, { cost: NO_COST })
  const close = store.close.bind(store)
  store.close = () => close().finally(remove)
  const { registry, account } = await store.create(randomUUID(), accountName)
  return { store, registry, account }
}
