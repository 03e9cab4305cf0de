import type { Command } from 'commander'
import { contentsInWords } from '@shared/backup'
import { print } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  program
    .command('backup <file>')
    .description('write the whole store to one encrypted file, while other stations keep working')
    .action(run)
}

async function run(path: string, _flags: object, command: Command): Promise<void> {
  const written = await withStation(command, (station) => station.call('backup.write', { path, job: 'backup' }))
  print(command, written, () => [
    `Wrote ${written.path}: ${contentsInWords(written)}.`,
    "It opens with today's passphrases, or with the recovery key.",
  ])
}
