import { randomUUID } from 'node:crypto'
import { type Account, FIRST_ACCOUNT_NAME } from '@shared/accounts'
import { isProblem, Problem } from '@shared/problem'
import { type Role, ROLES } from '@shared/roles'
import { requestScrub } from '../database/database'
import type { Queries } from '../database/schema'
import { newRecoveryKey, RECOVERY_UID, recoverySecret } from '../keys/recovery-key'
import { damaged } from '../keys/seal'
import { accountNameKey, makeSlot, NO_COST, openSlot, type Slot } from '../keys/slot'
import type { Scope } from '../scope'
import { forgetFailures } from '../throttle'
import { readSiteValue, type SiteName, writeSiteValue } from './site-values'

/** All names and roles are one sealed value, so that no row can be edited, or put back, to grant anything. */
const ACCOUNTS: SiteName = ['the list of accounts', '']

export class Accounts {
  constructor(private readonly scope: Scope) {}

  /** Oldest first. */
  async list(): Promise<Account[]> {
    return this.scope.read((db) => this.accounts(db))
  }

  /** The account with the roles that it has now, or null once it has been removed. */
  async get(uid: string): Promise<Account | null> {
    return (await this.list()).find((account) => account.uid === uid) ?? null
  }

  add(name: string, passphrase: string, roles: readonly Role[]): Promise<Account> {
    return this.scope.write(async (db) => this.addTo(db, await this.accounts(db), name, passphrase, roles))
  }

  setRoles(uid: string, roles: readonly Role[]): Promise<Account> {
    return this.scope.write(async (db) => {
      const accounts = await this.accounts(db)
      const account = Object.assign(accountIn(accounts, uid), { roles: checkedRoles(roles) })
      await this.writeAccounts(db, accounts)
      return account
    })
  }

  async hasPassphrase(uid: string, passphrase: string): Promise<boolean> {
    const slot = await this.scope.read((db) =>
      db.selectFrom('key_slots').selectAll().where('uid', '=', uid).executeTakeFirst(),
    )
    return slot !== undefined && (await openSlot(slot, passphrase))?.fill(0) !== undefined
  }

  setPassphrase(uid: string, passphrase: string): Promise<void> {
    return this.scope.write(async (db) => {
      const account = accountIn(await this.accounts(db), uid)
      await putSlot(db, await makeSlot(this.scope.keyring, account, passphrase, this.scope.cost))
    })
  }

  remove(uid: string): Promise<void> {
    return this.scope.write(async (db) => {
      const accounts = await this.accounts(db)
      accounts.splice(accounts.indexOf(accountIn(accounts, uid)), 1)
      await this.writeAccounts(db, accounts)
      await deleteSlot(db, uid)
    })
  }

  /** Makes a recovery key, which is stored nowhere. The one before it stops working. */
  issueRecoveryKey(): Promise<string> {
    return this.scope.write(async (db) => {
      const recoveryKey = newRecoveryKey()
      const owner = { uid: RECOVERY_UID, name: '' }
      await putSlot(db, await makeSlot(this.scope.keyring, owner, recoverySecret(recoveryKey), NO_COST))
      return recoveryKey
    })
  }

  /**
   * Makes sure that an administrator has this passphrase: the named account, or else the first administrator.
   * Where the list of accounts is missing or damaged, a new one begins.
   */
  installAdministrator(passphrase: string, name?: string): Promise<Account> {
    return this.scope.write(async (db) => {
      const accounts = await this.accounts(db).catch(async (error: unknown): Promise<Account[]> => {
        if (!isProblem(error, 'store-damaged')) throw error
        await db.deleteFrom('key_slots').where('uid', '!=', RECOVERY_UID).execute()
        return []
      })
      const account = name === undefined ? accounts.find(isAdministrator) : accountNamed(accounts, name)
      if (!account) return this.addTo(db, accounts, name ?? FIRST_ACCOUNT_NAME, passphrase, ROLES)
      account.roles = checkedRoles([...account.roles, 'administrator'])
      await putSlot(db, await makeSlot(this.scope.keyring, account, passphrase, this.scope.cost))
      await this.writeAccounts(db, accounts)
      return account
    })
  }

  private async addTo(
    db: Queries,
    accounts: Account[],
    name: string,
    passphrase: string,
    roles: readonly Role[],
  ): Promise<Account> {
    if (name.trim() === '') throw new Problem('bad-input', 'The account has no name; give it one.')
    if (accountNamed(accounts, name)) {
      throw new Problem('already-exists', `An account named ${name} exists already; choose another name.`)
    }
    const createdAt = new Date().toISOString()
    const account = { uid: randomUUID(), name: name.trim(), roles: checkedRoles(roles), createdAt }
    await putSlot(db, await makeSlot(this.scope.keyring, account, passphrase, this.scope.cost))
    await this.writeAccounts(db, [...accounts, account])
    return account
  }

  private async accounts(db: Queries): Promise<Account[]> {
    const accounts = await readSiteValue<Account[]>(db, this.scope.keyring, ACCOUNTS)
    if (!accounts) throw damaged(ACCOUNTS[0])
    return accounts
  }

  private async writeAccounts(db: Queries, accounts: Account[]): Promise<void> {
    if (!accounts.some(isAdministrator)) {
      throw new Problem('forbidden', 'That is the last administrator; make another account an administrator first.')
    }
    await writeSiteValue(db, this.scope.keyring, ACCOUNTS, accounts)
  }
}

const isAdministrator = (account: Account): boolean => account.roles.includes('administrator')

export function accountNamed(accounts: readonly Account[], name: string): Account | undefined {
  return accounts.find((account) => accountNameKey(account.name) === accountNameKey(name))
}

function accountIn(accounts: readonly Account[], uid: string): Account {
  const account = accounts.find((each) => each.uid === uid)
  if (!account) throw new Problem('bad-input', 'That account no longer exists; check the list of accounts.')
  return account
}

function checkedRoles(roles: readonly Role[]): Role[] {
  const known = ROLES.filter((role) => roles.includes(role))
  if (known.length === 0) throw new Problem('bad-input', `An account needs a role; choose from ${ROLES.join(', ')}.`)
  return known
}

async function putSlot(db: Queries, slot: Slot): Promise<void> {
  await deleteSlot(db, slot.uid)
  await db.insertInto('key_slots').values(slot).execute()
  await forgetFailures(db, slot.uid)
}

async function deleteSlot(db: Queries, uid: string): Promise<void> {
  const deleted = await db.deleteFrom('key_slots').where('uid', '=', uid).returning('uid').execute()
  if (deleted.length > 0) await requestScrub(db)
}
