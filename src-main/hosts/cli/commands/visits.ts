import type { Command } from 'commander'
import type { Visit } from '@shared/people'
import { Problem } from '@shared/problem'
import type { Station } from '../../../station/station'
import { PIN_VARIABLE, pinOf } from '../decide'
import { print, table } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  const visits = program.command('visits').description("list a person's visits, and confirm or remove one")
  visits.command('list <id>', { isDefault: true }).description('list them, with any that are held').action(list)
  visits
    .command('confirm <id> [visit]')
    .description(`add a held visit to the template; a PIN is prompted for or read from ${PIN_VARIABLE}`)
    .action(confirm)
  visits
    .command('remove <id> [visit]')
    .description("destroy a visit's recordings")
    .option('--yes', 'confirm that this cannot be undone')
    .action(remove)
  visits.addHelpText('after', '\nA visit is given by its number or its ID. The default is the held visit.')
}

async function list(id: string, _: unknown, command: Command): Promise<void> {
  const { visits } = await withStation(command, (station) => station.call('people.detail', { id }))
  const numbered = visits.map((visit, index) => ({ number: index + 1, held: visit.heldBecause !== null, ...visit }))
  const rows = numbered.map(({ number, at, recordings, heldBecause }) => [
    number,
    `${at.slice(0, 16).replace('T', ' ')} UTC`,
    recordings.length,
    Math.round(recordings.reduce((sum, { seconds }) => sum + seconds, 0)),
    heldBecause ? `Held. ${heldBecause}` : '',
  ])
  print(command, numbered, () =>
    rows.length > 0 ? table(['Visit', 'Stored', 'Recordings', 'Seconds', 'Notes'], rows) : [`${id} has no visits.`],
  )
}

async function confirm(id: string, which: string | undefined, _: unknown, command: Command): Promise<void> {
  const visit = await withStation(command, async (station) => {
    const { id: visit } = await chosen(station, id, which)
    await station.call('people.confirmVisit', { id, visit, pin: await pinOf(station, id) })
    return visit
  })
  print(command, { id, visit, held: false }, () => [`The visit is confirmed, and is now in the template of ${id}.`])
}

async function remove(
  id: string,
  which: string | undefined,
  { yes }: { yes?: boolean },
  command: Command,
): Promise<void> {
  if (!yes) throw new Problem('bad-input', 'Removing a visit cannot be undone; add --yes to confirm it.')
  const visit = await withStation(command, async (station) => {
    const { id: visit } = await chosen(station, id, which)
    await station.call('people.removeVisit', { id, visit })
    return visit
  })
  print(command, { id, visit, removed: true }, () => [`The visit is removed from ${id}. Later visits move up by one.`])
}

async function chosen(station: Station, id: string, which: string | undefined): Promise<Visit> {
  const { visits } = await station.call('people.detail', { id })
  const found = visits.filter((visit, index) =>
    which === undefined ? visit.heldBecause !== null : [visit.id, String(index + 1)].includes(which),
  )
  if (found.length === 1) return found[0]
  const cause = which === undefined ? `has ${found.length || 'no'} held visits` : `has no visit ${which}`
  throw new Problem('bad-input', `"${id}" ${cause}; give a number that \`thoughtprint visits\` lists.`)
}
