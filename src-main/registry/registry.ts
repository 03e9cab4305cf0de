import type { BackupSummary } from '@shared/backup'
import { Problem } from '@shared/problem'
import { checkDestination, OUTPUTS } from '../output'
import type { LongWork } from './backup/progress'
import { writeBackup } from './backup/write'
import type { CheckedWork, Database } from './database/database'
import type { Work } from './database/engine'
import type { Keyring } from './keys/keyring'
import type { Scope } from './scope'
import { Transaction } from './transaction'

/** An unlocked store. Each call on its members is a transaction of its own; `transaction` joins several. */
export class Registry extends Transaction {
  private readonly scope: Scope

  constructor(
    private readonly database: Database,
    keyring: Keyring,
    cost: number,
  ) {
    const checked =
      <Result>(work: Work<Result>): CheckedWork<Result> =>
      (db, state) => {
        keyring.key('master')
        if (state.key_id === keyring.id && state.format === database.migrations.length) return work(db)
        throw new Problem('signed-out', 'The store was replaced by a backup; sign in with an account of that backup.')
      }
    const scope: Scope = {
      keyring,
      cost,
      read: (work) => database.read(checked(work)),
      write: (work) => database.write(checked(work)),
    }
    super(scope)
    this.scope = scope
  }

  /**
   * All of `work` commits or none of it does, while every other writer of every desk waits: compute beforehand.
   * Inside it use `tx` alone, since a write through the registry would wait for the very turn that `work` holds.
   */
  transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    return this.scope.write((db) => work(Transaction.within(db, this.scope.keyring, this.scope.cost)))
  }

  /** Writes one snapshot to one encrypted file, while others go on working. */
  async backup(path: string, accountUid: string, options: LongWork = {}): Promise<BackupSummary> {
    const { keyring } = this.scope
    await checkDestination(path, OUTPUTS.backup)
    // Logged first, so that no copy of the store leaves unrecorded.
    await this.audit.append({ action: 'backup', accountUid })
    return this.scope.read((db) => writeBackup(db, keyring, this.database.migrations, path, options))
  }

  /** Overwrites the keys in memory. Every later call fails as `signed-out`. */
  lock(): void {
    this.scope.keyring.forget()
  }
}
