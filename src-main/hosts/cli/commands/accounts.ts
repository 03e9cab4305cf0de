import { type Command, InvalidArgumentError } from 'commander'
import { ROLES, type Role } from '@shared/roles'
import type { Station } from '../../../station/station'
import { print, table } from '../output'
import { commaList } from '../parsers'
import { newPassphraseFrom, secretFrom } from '../secrets'
import { requireStore, withLockedStation, withStation } from '../sign-in'

const NEW_PASSPHRASE = 'THOUGHTPRINT_NEW_PASSPHRASE'
const RECOVERY_KEY = 'THOUGHTPRINT_RECOVERY_KEY'

const newPassphrase = (name?: string): Promise<string> => newPassphraseFrom(NEW_PASSPHRASE, 'new passphrase', name)
const currentPassphrase = (): Promise<string> => secretFrom('THOUGHTPRINT_PASSPHRASE', 'current passphrase')

export function define(program: Command): void {
  const accounts = program
    .command('accounts')
    .description('list the accounts, or change them')
    .addHelpText('after', `\nA new passphrase is prompted for, or read from ${NEW_PASSPHRASE}.`)

  accounts
    .command('list', { isDefault: true })
    .description('list the accounts')
    .action((_flags: object, command: Command) => list(command))
  accounts
    .command('add <name>')
    .description('add an account')
    .requiredOption('--roles <roles>', `any of ${ROLES.join(',')}`, roleList)
    .action((name: string, { roles }: { roles: Role[] }, command: Command) =>
      change(command, `Added ${name}.`, async (station) =>
        station.call('accounts.add', { name, roles, passphrase: await newPassphrase(name) }),
      ),
    )
  accounts
    .command('roles <name>')
    .description("replace an account's roles")
    .argument('<roles>', `any of ${ROLES.join(',')}`, roleList)
    .action((name: string, roles: Role[], _flags: object, command: Command) =>
      change(command, `${name} is now: ${roles.join(', ')}.`, (station) =>
        station.call('accounts.setRoles', { name, roles }),
      ),
    )
  accounts
    .command('passphrase [name]')
    .description("change your passphrase, or as an administrator reset another's")
    .action((name: string | undefined, _flags: object, command: Command) =>
      change(command, 'The passphrase was changed. Older backups still open with the old one.', async (station) =>
        name === undefined
          ? station.call('accounts.changePassphrase', {
              current: await currentPassphrase(),
              passphrase: await newPassphrase(),
            })
          : station.call('accounts.resetPassphrase', { name, passphrase: await newPassphrase(name) }),
      ),
    )
  accounts
    .command('remove <name>')
    .description('remove an account')
    .action((name: string, _flags: object, command: Command) =>
      change(command, `Removed ${name}.`, (station) => station.call('accounts.remove', { name })),
    )
  accounts
    .command('recovery-key')
    .description('make a new recovery key; the old one stops working')
    .action((_flags: object, command: Command) => reissueRecoveryKey(command))
  accounts
    .command('recover')
    .description(`give the first administrator a new passphrase, using the recovery key (or ${RECOVERY_KEY})`)
    .action((_flags: object, command: Command) => recover(command))
}

async function list(command: Command): Promise<void> {
  const accounts = await withStation(command, (station) => station.call('accounts.list'))
  const rows = accounts.map(({ name, roles, createdAt }) => [name, roles.join(', '), createdAt.slice(0, 10)])
  print(command, accounts, () => table(['Name', 'Roles', 'Added'], rows))
}

async function change(command: Command, done: string, work: (station: Station) => Promise<void>): Promise<void> {
  await withStation(command, work)
  print(command, { done }, () => [done])
}

async function reissueRecoveryKey(command: Command): Promise<void> {
  const issued = await withStation(command, async (station) =>
    station.call('accounts.reissueRecoveryKey', { current: await currentPassphrase() }),
  )
  print(command, issued, () => [`Keep the new recovery key, which is shown only now: ${issued.recoveryKey}`])
}

async function recover(command: Command): Promise<void> {
  const { account } = await withLockedStation(command, async (station) => {
    await requireStore(station, command)
    const recoveryKey = await secretFrom(RECOVERY_KEY, 'recovery key')
    await station.call('session.recover', { recoveryKey, passphrase: await newPassphrase() })
    return station.call('session.state')
  })
  print(command, account, () => [`The account ${account?.name} now opens with the new passphrase.`])
}

function roleList(text: string): Role[] {
  const named = commaList(text)
  const roles = ROLES.filter((role) => named.includes(role))
  if (roles.length < new Set(named).size) throw new InvalidArgumentError(`The roles are ${ROLES.join(', ')}`)
  return roles
}
