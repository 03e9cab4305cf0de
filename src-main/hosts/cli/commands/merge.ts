import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { namingFlag } from '../confirmation'
import { print } from '../output'
import { withStation } from '../sign-in'

interface Flags {
  yes?: boolean
  samePerson?: boolean
}

export function define(program: Command): void {
  program
    .command('merge <id> <into>')
    .description('move everything under one ID to another ID of the same person, and remove the first ID')
    .option('--yes', 'confirm that this cannot be undone')
    .option('--same-person', 'you have checked that they are one person, although their signal does not match')
    .action(run)
}

async function run(id: string, into: string, { yes, samePerson }: Flags, command: Command): Promise<void> {
  if (!yes) throw new Problem('bad-input', 'A merge cannot be undone; add --yes to confirm it.')
  await withStation(command, (station) =>
    station.call('people.merge', { id, into, samePerson }).catch(namingFlag('--same-person')),
  )
  print(command, { id: into, merged: id }, () => [
    `${into} now has the visits and history of ${id}, and the old ID is removed.`,
  ])
}
