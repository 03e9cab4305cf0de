import { type Command, Option } from 'commander'
import { AUDIT_ACTIONS, type AuditAction, type AuditCheck, detailsForReading, shortUid } from '@shared/audit'
import type { AuditRow } from '@shared/contract/admin'
import { checkDestination, OUTPUTS, writeOutput } from '../../../output'
import { EXIT, print, table, warn } from '../output'
import { numberWhere } from '../parsers'
import { withStation } from '../sign-in'

interface Flags {
  check?: boolean
  csv?: string
  action?: AuditAction
  person?: string
  last?: number
}

const count = numberWhere((value) => Number.isInteger(value) && value > 0, 'a whole number above 0')

export function define(program: Command): void {
  program
    .command('audit')
    .description('list the audit log and check that it is intact; the exit status is 2 if it was altered')
    .addOption(new Option('--check', 'only check it').conflicts(['csv', 'action', 'person', 'last']))
    .addOption(new Option('--csv <file>', 'write the entries to a CSV file').conflicts('last'))
    .addOption(new Option('--action <action>', 'only entries of this kind').choices(AUDIT_ACTIONS))
    .option('--person <id>', 'only entries about this person')
    .option('--last <count>', 'only this many of the newest entries', count)
    .action(run)
}

async function run(flags: Flags, command: Command): Promise<void> {
  if (flags.csv !== undefined) await checkDestination(flags.csv, OUTPUTS.audit)
  const filter = { action: flags.action, personId: flags.person }
  const { rows, check } = await withStation(command, async (station) => {
    if (flags.csv !== undefined) await save(flags.csv, await station.call('audit.export', filter))
    const listed = !flags.check && flags.csv === undefined
    const rows = listed ? await station.call('audit.list', { ...filter, limit: flags.last }) : []
    return { rows: rows.reverse(), check: await station.call('audit.check') }
  })
  // Output is often kept, so it names people by uid alone.
  const entries = rows.map((row) => ({ ...row, personId: undefined, otherId: undefined }))
  print(command, { intact: check.intact, total: check.entries, faults: check.faults, entries }, () => [
    ...(rows.length > 0
      ? [...table(['No.', 'Time (UTC)', 'Action', 'Account', 'Person', 'Details'], rows.map(cells)), '']
      : []),
    ...verdict(check),
  ])
  if (!check.intact) process.exitCode = EXIT.error
}

async function save(path: string, { csv, entries }: { csv: string; entries: number }): Promise<void> {
  await writeOutput(path, OUTPUTS.audit, csv)
  warn(`Wrote ${entries} entries to ${path}.`)
}

function cells({
  sequence,
  at,
  action,
  accountName,
  accountUid,
  personUid,
  details,
}: AuditRow): (string | number | null)[] {
  const account = accountName ?? (accountUid && shortUid(accountUid))
  return [
    sequence,
    at.slice(0, 19).replace('T', ' '),
    action,
    account,
    personUid && shortUid(personUid),
    detailsForReading(details),
  ]
}

function verdict({ intact, entries, faults }: AuditCheck): string[] {
  if (intact) return [`The log of ${entries} entries is intact.`]
  const advice = 'The audit log was altered or damaged; keep a copy of the store, and compare it with a backup.'
  return [...faults.map(({ message }) => message), advice]
}
