import type { BackupSummary, RestoreSummary } from '@shared/backup'
import { checkDestination, OUTPUTS } from '../output'
import type { LongWork } from './backup/progress'
import { restoreBackup } from './backup/restore'
import { writeBackup } from './backup/write'
import { Damage } from './damage'
import type { CheckedWork, Database } from './database/database'
import type { Work } from './database/engine'
import type { Keyring } from './keys/keyring'
import { seal, tryOpen } from './keys/seal'
import { requireCurrent, type Scope } from './scope'
import { throttled } from './throttle'
import { Transaction } from './transaction'

/** An unlocked store. Each call on its members is a transaction of its own; `transaction` joins several. */
export class Registry extends Transaction {
  readonly damage: Damage
  private readonly scope: Scope

  constructor(
    private readonly database: Database,
    keyring: Keyring,
    private readonly options: { cost: number; backupFolder: string },
  ) {
    const checked =
      <Result>(work: Work<Result>): CheckedWork<Result> =>
      (db, state) => {
        requireCurrent(keyring, state, database.migrations)
        return work(db)
      }
    const scope: Scope = {
      keyring,
      cost: options.cost,
      read: (work) => database.read(checked(work)),
      write: (work) => database.write(checked(work)),
    }
    super(scope)
    this.scope = scope
    this.damage = new Damage(scope)
  }

  /**
   * All of `work` commits or none of it does, while every other writer of every station waits: compute beforehand.
   * Inside it use `tx` alone, since a write through the registry would wait for the very turn that `work` holds.
   */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.scope.write((db) => work(Transaction.within(db, this.scope.keyring, this.scope.cost)))
  }

  /** Whether this is the account's passphrase. A wrong one counts as a failed sign-in does. */
  confirmPassphrase(accountUid: string, passphrase: string): Promise<boolean> {
    return throttled(this.database, accountUid, () => this.accounts.hasPassphrase(accountUid, passphrase))
  }

  /** Writes one snapshot to one encrypted file, while others go on working. */
  async backup(path: string, accountUid: string, options: LongWork = {}): Promise<BackupSummary> {
    const { keyring } = this.scope
    await checkDestination(path, OUTPUTS.backup)
    // Logged first, so that no copy of the store leaves unrecorded.
    await this.audit.append({ action: 'backup', accountUid })
    return this.scope.read((db) => writeBackup(db, keyring, this.database.migrations, path, options))
  }

  /** Replaces all that this store holds with a backup, after backing it up, and names who is dropped. */
  restore(
    file: { path: string; secret: string },
    accountUid: string,
    { skipBackup, ...options }: LongWork & { skipBackup?: boolean } = {},
  ): Promise<RestoreSummary> {
    const replaced = { keyring: this.scope.keyring, backupFolder: skipBackup ? null : this.options.backupFolder }
    return restoreBackup(this.database, file, { ...options, accountUid }, replaced)
  }

  /** Seals a value that must outlast a lock in memory. Only a sign-in to this store can open it again. */
  sealUntilSignIn(accountUid: string, value: unknown): Buffer {
    return seal(this.scope.keyring.key('site'), ['paused work', accountUid], value)
  }

  /** Null where another store sealed it, or this one before a restore changed its keys. */
  openAfterSignIn<Value>(accountUid: string, sealed: Buffer): Value | null {
    return tryOpen<Value>(this.scope.keyring.key('site'), ['paused work', accountUid], sealed)
  }

  /** Overwrites the keys in memory. Every later call fails as `signed-out`. */
  lock(): void {
    this.scope.keyring.forget()
  }
}
