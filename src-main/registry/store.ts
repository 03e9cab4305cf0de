import { randomUUID } from 'node:crypto'
import type { Account } from '@shared/accounts'
import type { RestoreSummary } from '@shared/backup'
import { Problem } from '@shared/problem'
import { restoreBackup, type RestoreOptions } from './backup/restore'
import { type Database, isInUse } from './database/database'
import type { Location } from './database/location'
import { accountSlots, type Opened, openFirst, openWithRecoveryKey } from './keys/find-slot'
import { Keyring } from './keys/keyring'
import { damaged, newKey } from './keys/seal'
import { isWhole, type Slot } from './keys/slot'
import { Registry } from './registry'
import { forgetFailures, throttled } from './throttle'
import { Transaction } from './transaction'
import { upgrade } from './upgrade'

export interface Unlocked {
  registry: Registry
  account: Account
}

/** An open database, before and apart from any key. Its methods write their own audit entries. */
export class Store {
  readonly location: Location

  constructor(
    private readonly database: Database,
    private readonly options: { cost: number; backupFolder: string },
  ) {
    this.location = { kind: database.engine.kind, label: database.engine.label }
  }

  hasAccounts(): Promise<boolean> {
    return this.database.read(isInUse)
  }

  /** Makes the master key and the first account, which holds every role. The recovery key is never shown again. */
  create(passphrase: string, accountName?: string): Promise<Unlocked & { recoveryKey: string }> {
    const keyring = new Keyring(newKey())
    return this.database.write(async (db, state) => {
      if (await isInUse(db, state))
        throw new Problem('already-exists', 'This store has accounts already; sign in to it.')
      if (state.format < this.database.migrations.length) {
        await this.database.dropTables(db, state)
        await this.database.createEmpty(db)
      }
      await db.updateTable('store').set({ key_id: keyring.id }).execute()
      const { accounts, audit } = Transaction.within(db, keyring, this.options.cost)
      const account = await accounts.installAdministrator(passphrase, accountName)
      const recoveryKey = await accounts.issueRecoveryKey()
      await audit.append({ action: 'store-created', accountUid: account.uid })
      return { registry: new Registry(this.database, keyring, this.options), account, recoveryKey }
    })
  }

  /** With no name, signs in to the account that this passphrase opens. */
  async unlock(passphrase: string, accountName?: string): Promise<Unlocked> {
    const slots = await this.slots()
    const candidates = accountSlots(slots, accountName)
    const meant = accountName !== undefined || candidates.length === 1 ? candidates[0] : undefined
    const opened = await throttled(this.database, meant?.uid ?? null, () => openFirst(candidates, passphrase))
    if (!opened) {
      await this.noteFailure(meant)
      const identified = accountName !== undefined && candidates.length > 0
      if (!identified && !accountSlots(slots).every(isWhole)) throw damagedSlot()
      throw wrongPassphrase(accountName)
    }
    return this.enter(opened, async ({ accounts, audit }) => {
      const account = await accounts.get(opened.slot.uid)
      if (!account) throw wrongPassphrase(accountName)
      await audit.append({ action: 'sign-in', accountUid: account.uid })
      return account
    })
  }

  /** Gives the named account, or else the first administrator, a new passphrase, and signs in as an administrator. */
  async recover(recoveryKey: string, newPassphrase: string, accountName?: string): Promise<Unlocked> {
    const opened = await openWithRecoveryKey(await this.slots(), recoveryKey)
    if (!opened) {
      await this.noteFailure(undefined)
      throw new Problem('wrong-passphrase', 'That is not the recovery key of this store; check it and type it again.')
    }
    // The key is too long to guess, so it is never throttled, and nobody can keep its holder out.
    await this.database.write((db) => forgetFailures(db, null))
    return this.enter(opened, async ({ accounts, audit }) => {
      const account = await accounts.installAdministrator(newPassphrase, accountName)
      await audit.append({ action: 'recovery', accountUid: account.uid })
      return account
    })
  }

  /** Fills the store from a backup that has been checked in full. Only `Registry.restore` can keep what was there. */
  restore(path: string, secret: string, options: RestoreOptions): Promise<RestoreSummary> {
    return restoreBackup(this.database, { path, secret }, options)
  }

  close(): Promise<void> {
    return this.database.close()
  }

  private slots(): Promise<Slot[]> {
    return this.database.read(async (db, state) => {
      if (!(await isInUse(db, state)))
        throw new Problem('bad-input', 'This store has no account yet; create the first one.')
      return db.selectFrom('key_slots').selectAll().orderBy('uid').execute()
    })
  }

  private async enter({ keyring }: Opened, signIn: (tx: Transaction) => Promise<Account>): Promise<Unlocked> {
    const registry = new Registry(this.database, keyring, this.options)
    try {
      const { format, key_id } = await this.database.state()
      if (key_id !== keyring.id) throw damaged("the store's identity")
      if (format < this.database.migrations.length) await upgrade(this.database, keyring, this.options.backupFolder)
      const account = await registry.transaction(async (tx) => {
        await tx.audit.absorbFailedSignIns()
        return signIn(tx)
      })
      return { registry, account }
    } catch (error) {
      registry.lock()
      throw error
    }
  }

  /** There is no key to seal it with, so it waits in the clear for the next sign-in. It holds nothing that was typed. */
  private async noteFailure(slot: Slot | undefined): Promise<void> {
    const failure = { uid: randomUUID(), at: new Date().toISOString(), account_uid: slot?.uid ?? null }
    await this.database.write((db) => db.insertInto('failed_sign_ins').values(failure).execute())
  }
}

function wrongPassphrase(accountName: string | undefined): Problem {
  const cause = accountName === undefined ? 'The passphrase is wrong' : 'The account name or the passphrase is wrong'
  return new Problem('wrong-passphrase', `${cause}; type it again, or use the recovery key.`)
}

function damagedSlot(): Problem {
  const cause = "The passphrase does not match any account, and one account's key is damaged"
  return new Problem('store-damaged', `${cause}; type it again, or use the recovery key.`)
}
