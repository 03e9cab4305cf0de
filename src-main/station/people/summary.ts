import type { PersonSummary } from '@shared/people'
import type { Person } from '../../registry'
import { latestConsent, retainUntil } from '../enroll/consent'
import { type EntryFacts, templateAgeDays } from '../galleries/entry'

/** `facts` are absent where the person's template is damaged. `double` is who they may be, if still enrolled. */
export function summaryOf(person: Person, facts: EntryFacts | undefined, double: Person | undefined): PersonSummary {
  const template = facts?.template
  const until = retainUntil(latestConsent(person))
  return {
    id: person.id,
    name: person.name,
    simulated: person.simulated,
    method: template?.setup.method ?? null,
    electrodes: template?.setup.electrodes ?? [],
    electrodesLeftOut: template?.leftOut ?? [],
    visits: facts?.visits ?? 0,
    enrolledAt: person.enrolledAt,
    templateAgeDays: template ? templateAgeDays(template.newestVisitAt) : null,
    needsSecondVisit: facts?.days === 1,
    retakeOrdered: facts?.retakeOrdered ?? false,
    retainUntil: until,
    pastRetention: Date.parse(until) < Date.now(),
    hasPin: person.pinHash !== null,
    heldVisits: person.heldVisits?.length ?? 0,
    doubleOf: double?.id ?? null,
  }
}
