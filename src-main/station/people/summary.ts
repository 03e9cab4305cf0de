import type { PersonSummary } from '@shared/people'
import type { Person } from '../../registry'
import { latestConsent, retainUntil } from '../enroll/consent'
import { type EntryFacts, templateAgeDays } from '../galleries/entry'

/** What a list shows of a profile, without its secrets. */
export interface ProfileFacts extends Pick<
  PersonSummary,
  'id' | 'name' | 'simulated' | 'enrolledAt' | 'retainUntil' | 'hasPin' | 'heldVisits'
> {
  uid: string
  retainUntilMs: number
  doubleUid: string | null
}

export function profileFactsOf(person: Person): ProfileFacts {
  const { uid, id, name, simulated, enrolledAt } = person
  const until = retainUntil(latestConsent(person))
  return {
    ...{ uid, id, name, simulated, enrolledAt },
    retainUntil: until,
    retainUntilMs: Date.parse(until),
    hasPin: person.pinHash !== null,
    heldVisits: person.heldVisits?.length ?? 0,
    doubleUid: person.doubleOf ?? null,
  }
}

/** `facts` are absent where the person's template is damaged. `double` is who they may be, if still enrolled. */
export function summaryOf(
  profile: ProfileFacts,
  facts: EntryFacts | undefined,
  double: { id: string } | undefined,
): PersonSummary {
  const template = facts?.template
  return {
    id: profile.id,
    name: profile.name,
    simulated: profile.simulated,
    method: template?.setup.method ?? null,
    electrodes: template?.setup.electrodes ?? [],
    electrodesLeftOut: template?.leftOut ?? [],
    visits: facts?.visits ?? 0,
    enrolledAt: profile.enrolledAt,
    templateAgeDays: template ? templateAgeDays(template.newestVisitAt) : null,
    needsSecondVisit: facts?.days === 1,
    retakeOrdered: facts?.retakeOrdered ?? false,
    retainUntil: profile.retainUntil,
    pastRetention: profile.retainUntilMs < Date.now(),
    hasPin: profile.hasPin,
    heldVisits: profile.heldVisits,
    doubleOf: double?.id ?? null,
  }
}
