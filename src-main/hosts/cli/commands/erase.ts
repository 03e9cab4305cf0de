import type { Command } from 'commander'
import { damageInWords } from '@shared/damage'
import { Problem } from '@shared/problem'
import { print } from '../output'
import { withStation } from '../sign-in'

interface Flags {
  yes?: boolean
  damaged?: boolean
  list?: boolean
}

const BACKUPS = 'Backups made before now still hold their data.'

export function define(program: Command): void {
  program
    .command('erase [id]')
    .description("destroy a person's key, recordings and templates")
    .option('--yes', 'confirm that this cannot be undone')
    .option('--damaged', 'erase every entry that fails its integrity check, instead of one ID')
    .option('--list', 'with --damaged: only name those entries, and what is damaged')
    .action(run)
}

async function run(id: string | undefined, flags: Flags, command: Command): Promise<void> {
  if ((id === undefined) !== Boolean(flags.damaged)) {
    throw new Problem('bad-input', 'It is not clear who should be erased; give either an ID or --damaged.')
  }
  if (flags.list && id !== undefined) {
    throw new Problem('bad-input', '--list names the damaged entries; give --damaged instead of the ID.')
  }
  if (flags.list) return listDamaged(command)
  if (!flags.yes) throw new Problem('bad-input', 'Erasure cannot be undone; add --yes to confirm it.')
  if (id === undefined) return eraseDamaged(command)
  await withStation(command, (station) => station.call('people.erase', { id }))
  print(command, { id, erased: 1 }, () => [`Erased ${id}. ${BACKUPS}`])
}

async function listDamaged(command: Command): Promise<void> {
  const people = await withStation(command, (station) => station.call('damage.find', { job: 'damage' }))
  print(command, { id: null, erased: 0, people }, () =>
    people.length > 0
      ? [...people.map(damageInWords), 'Nothing was erased. Restore a backup, or run erase --damaged --yes.']
      : ["Nobody's data is damaged."],
  )
}

async function eraseDamaged(command: Command): Promise<void> {
  const { erased, people } = await withStation(command, (station) => station.call('people.eraseDamaged'))
  print(command, { id: null, erased, people }, () => [
    `Erased ${erased} damaged entries. ${BACKUPS}`,
    ...people.map(damageInWords),
  ])
}
