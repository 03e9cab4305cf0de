import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import { print } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  program
    .command('unlock [id]')
    .description("lift a person's lockout after failed attempts")
    .option('--identification', 'lift the lockout of identification, instead of one person’s')
    .action(run)
}

async function run(typed: string | undefined, flags: { identification?: boolean }, command: Command): Promise<void> {
  if ((typed === undefined) !== Boolean(flags.identification)) {
    throw new Problem('bad-input', 'It is unclear which lockout to lift; give either an ID or --identification.')
  }
  const id = typed ?? null
  const { lifted } = await withStation(command, (station) => station.call('lockout.lift', { id }))
  print(command, { id, lifted }, () => [
    lifted
      ? `The lockout of ${id ?? 'identification'} is lifted.`
      : `${id ?? 'Identification'} is not locked out, so nothing was changed.`,
  ])
}
