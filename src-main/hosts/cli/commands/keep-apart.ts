import type { Command } from 'commander'
import { print } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  program
    .command('keep-apart <id> <other>')
    .description('confirm that two IDs which were taken for one person are two people')
    .action(async (id: string, other: string, _: unknown, command: Command) => {
      await withStation(command, (station) => station.call('people.keepApart', { id, from: other }))
      print(command, { id, other }, () => [`${id} and ${other} now count as two people.`])
    })
}
