import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { namingFlag } from '../confirmation'
import { print } from '../output'
import { withStation } from '../sign-in'

interface Flags {
  name?: string
  differentPerson?: boolean
}

export function define(program: Command): void {
  program
    .command('rename <id> [new-id]')
    .description("change a person's ID or name")
    .option('--name <name>', 'the new name')
    .option('--different-person', 'the new ID looks like an enrolled one, which is someone else')
    .action(run)
}

async function run(
  id: string,
  newId: string | undefined,
  { name, differentPerson }: Flags,
  command: Command,
): Promise<void> {
  if (newId === undefined && name === undefined) {
    throw new Problem('bad-input', 'There is nothing to change; give a new ID, or --name.')
  }
  await withStation(command, (station) =>
    station.call('people.rename', { id, newId, name, differentPerson }).catch(namingFlag('--different-person')),
  )
  print(command, { id: newId ?? id, name }, () => [
    ...(newId === undefined ? [] : [`${id} now has the ID ${newId}.`]),
    ...(name === undefined ? [] : [`${newId ?? id} ${name ? `is now named ${name}` : 'now has no name'}.`]),
  ])
}
