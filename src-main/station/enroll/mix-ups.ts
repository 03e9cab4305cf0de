import type { Signal } from '../../matching'
import type { HeldVisit, Person } from '../../registry'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import type { ValidatedEnrollment } from './enrollment-progress'
import type { BuiltTemplate } from './build-template'
import type { VisitVerdict } from './compare-visit'
import type { TemplateInputs } from './template-inputs'

/**
 * Looks, before an enrollment is saved, for a visit under the wrong ID and for one person under two.
 * `proposed` is the template that the visit would give.
 */
export async function findMixUps(
  { galleries }: Workspace,
  { person, source, samePerson, namesakes }: ValidatedEnrollment,
  { setup: earlier }: TemplateInputs,
  signals: Signal[],
  proposed: BuiltTemplate,
): Promise<VisitVerdict> {
  if (person && samePerson) return { held: [], doubleOf: null }
  const setup = earlier ?? proposed.template.setup
  const question = { gallery: galleryKey(setup, source === 'simulated'), setup, signals }
  const newcomer = person ? null : { origin: proposed.enrollment.origin, namesakes }
  const { held, doubleOf } = await (person && earlier
    ? galleries.run('checkFurtherVisit', { ...question, uid: person.uid })
    : galleries.run('checkFirstVisit', { ...question, newcomer }))
  const { method } = proposed.template.setup
  const withMethod = (visit: HeldVisit): HeldVisit => (method === earlier?.method ? visit : { ...visit, method })
  return { held: samePerson ? [] : held.map(withMethod), doubleOf }
}

export function heldNotice({ id }: Person, { reason }: HeldVisit): string {
  return `A visit of "${id}" is held. ${reason} It is stored, and stays out of the template until someone confirms or removes it.`
}

export function doubleNotice({ id }: Person, other: Person): string {
  return `"${id}" may be the same person as "${other.id}", who is enrolled already; merge the two, or confirm that they are two people.`
}
