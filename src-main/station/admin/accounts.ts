import { Problem } from '@shared/problem'
import { type Transaction, accountNamed } from '../../registry'
import type { Workspace } from '../session/workspace'
import type { TopicHandlers } from './topic'

export const accountHandlers: TopicHandlers<'accounts'> = {
  'accounts.list': (_, { workspace }) => workspace.registry.accounts.list(),

  'accounts.add': ({ name, passphrase, roles }, { workspace }) =>
    workspace.registry.transaction(async (tx) => {
      const account = await tx.accounts.add(name, passphrase, roles)
      const details = { account: account.uid, roles: account.roles.join(' + ') }
      await tx.audit.append(workspace.event('account-added', null, details))
    }),

  async 'accounts.setRoles'({ name, roles }, { workspace, session }) {
    await workspace.registry.transaction(async (tx) => {
      const account = await tx.accounts.setRoles(await uidOf(tx, name), roles)
      const details = { account: account.uid, roles: account.roles.join(' + ') }
      await tx.audit.append(workspace.event('account-roles', null, details))
    })
    await session.checkStore()
  },

  async 'accounts.resetPassphrase'({ name, passphrase }, { workspace }) {
    await setPassphrase(workspace, await uidOf(workspace.registry, name), passphrase)
  },

  async 'accounts.changePassphrase'({ current, passphrase }, { workspace }) {
    await confirmPassphrase(workspace, current)
    await setPassphrase(workspace, workspace.account.uid, passphrase)
  },

  async 'accounts.remove'({ name }, { workspace, session }) {
    await workspace.registry.transaction(async (tx) => {
      const uid = await uidOf(tx, name)
      await tx.accounts.remove(uid)
      await tx.audit.append(workspace.event('account-removed', null, { account: uid }))
    })
    await session.checkStore()
  },

  async 'accounts.reissueRecoveryKey'({ current }, { workspace }) {
    await confirmPassphrase(workspace, current)
    return workspace.registry.transaction(async (tx) => {
      await tx.audit.append(workspace.event('recovery-key-reissued'))
      return { recoveryKey: await tx.accounts.issueRecoveryKey() }
    })
  },
}

async function uidOf(tx: Transaction, name: string): Promise<string> {
  const account = accountNamed(await tx.accounts.list(), name)
  if (!account) throw new Problem('bad-input', `No account is named "${name}"; check the list of accounts.`)
  return account.uid
}

function setPassphrase(workspace: Workspace, uid: string, passphrase: string): Promise<void> {
  return workspace.registry.transaction(async (tx) => {
    await tx.accounts.setPassphrase(uid, passphrase)
    await tx.audit.append(workspace.event('account-passphrase', null, { account: uid }))
  })
}

/** A station that was left unlocked is no proof of who sits at it. */
async function confirmPassphrase(workspace: Workspace, passphrase: string): Promise<void> {
  const { registry, account } = workspace
  if (await registry.confirmPassphrase(account.uid, passphrase)) return
  await registry.audit.append(workspace.event('sign-in-failed'))
  throw new Problem('wrong-passphrase', 'That is not your current passphrase; type it again.')
}
