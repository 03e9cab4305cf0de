import type { Command } from 'commander'
import type { PersonSummary } from '@shared/people'
import { print, table, warn } from '../output'
import { withStation } from '../sign-in'

export function define(program: Command): void {
  const command = program.command('people [search]').description('list the people enrolled')
  command.action(async (search?: string) => {
    const { people, total, damaged } = await withStation(command, (station) => station.call('people.list', { search }))
    if (damaged > 0)
      warn(`${damaged} of the entries fail their integrity check; restore a backup, or run erase --damaged.`)
    print(command, people, () => {
      if (people.length > 0) return table(['ID', 'Name', 'Method', 'Visits', 'Age (days)', 'Notes'], people.map(row))
      return [total > 0 ? 'Nobody matches that search.' : 'Nobody is enrolled yet; begin with `thoughtprint enroll`.']
    })
  })
}

function row(person: PersonSummary): (string | number | null)[] {
  const notes = [
    person.simulated && 'simulated',
    person.method === null && 'no template',
    person.heldVisits > 0 && `${person.heldVisits} held`,
    person.doubleOf !== null && `may be ${person.doubleOf}`,
    person.pastRetention && 'due for erasure',
    person.retakeOrdered && 'retake ordered',
    person.needsSecondVisit && 'needs a visit on another day',
    person.hasPin && 'PIN',
  ]
  return [
    person.id,
    person.name,
    person.method,
    person.visits,
    person.templateAgeDays,
    notes.filter(Boolean).join(', '),
  ]
}
