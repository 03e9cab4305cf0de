import { Problem } from '@shared/problem'
import { idKeyOf } from '@shared/similar-ids'
import { groupedBy } from '../../matching'
import type { Person } from '../../registry'
import type { Workspace } from '../session/workspace'

export class SimilarId extends Problem {
  constructor(id: string, other: Person) {
    super(
      'needs-confirmation',
      `"${id}" looks like "${other.id}", who is enrolled already; use that ID, or confirm that this is someone else.`,
    )
  }
}

/** The people whose IDs are not this one, but would be taken for it. */
export async function namesakesOf({ registry, galleries }: Workspace, id: string): Promise<Person[]> {
  await galleries.sync()
  const key = idKeyOf(id)
  const possible = [...galleries.facts].filter(([, { idKey = key }]) => idKey === key).map(([uid]) => uid)
  const { items } = await registry.people.list([...possible, ...galleries.damaged])
  return items.filter((person) => person.id !== id && idKeyOf(person.id) === key)
}

/** By uid, the first person enrolled under a look-alike ID, for those of whom it is not settled that they are another. */
export function earlierNamesakes(people: readonly Person[]): Map<string, string> {
  const inOrder = [...people].sort((a, b) => a.enrolledAt.localeCompare(b.enrolledAt))
  return new Map(
    groupedBy(inOrder, ({ id, simulated }) => `${simulated} ${idKeyOf(id)}`).flatMap(([first, ...later]) =>
      later.filter((person) => !areDistinct(person, first)).map(({ uid }) => [uid, first.uid] as const),
    ),
  )
}

export function areDistinct(a: Person, b: Person): boolean {
  return Boolean(a.distinctFrom?.includes(b.uid) || b.distinctFrom?.includes(a.uid))
}
