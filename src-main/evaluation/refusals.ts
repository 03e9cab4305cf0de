import { countsText, type Evaluation } from '@shared/evaluation'
import type { DescribedPerson } from './described-person'

/** Past this share of people or probes, those that are left are no fair sample. */
const MOST_REFUSED_SHARE = 0.25

const MOST_CAUSES = 3

/** Why people and probes were refused, the commonest cause first, and whether the rates survive that. */
export function refusalsOf(people: readonly DescribedPerson[]): Evaluation['refusals'] {
  const probes = people.flatMap((person) => person.probes)
  const ofPeople = people.flatMap(({ enrolled }) => ('reason' in enrolled ? [enrolled.reason] : []))
  const ofProbes = probes.flatMap(({ first }) => (first.usable ? [] : [first.reason]))
  // Reasons that differ only in their figures are one cause.
  const kindOf = (reason: string): string => reason.replace(/\([^)]*\d[^)]*\)/g, '')
  const count = (reasons: string[], kind: string): number => reasons.filter((each) => kindOf(each) === kind).length
  const causes = [...new Map([...ofPeople, ...ofProbes].map((reason) => [kindOf(reason), reason]))]
    .map(([kind, reason]) => ({ reason, people: count(ofPeople, kind), probes: count(ofProbes, kind) }))
    .sort((a, b) => b.people + b.probes - a.people - a.probes)
  return {
    tooMany:
      ofPeople.length > MOST_REFUSED_SHARE * people.length || ofProbes.length > MOST_REFUSED_SHARE * probes.length,
    causes: causes.slice(0, MOST_CAUSES),
  }
}

/** Each electrode that was left out of an enrollment or a probe, the commonest first, and a notice of how often. */
export function electrodesLeftOutOf(people: readonly DescribedPerson[]): { names: string[]; notices: string[] } {
  const ofPeople = people.flatMap(({ enrolled }) => ('reason' in enrolled ? [] : (enrolled.enrollment.leftOut ?? [])))
  const ofProbes = people.flatMap(({ probes }) => probes.flatMap(({ first }) => (first.usable ? first.leftOut : [])))
  const counts = [...new Set([...ofPeople, ...ofProbes.map(({ name }) => name)])]
    .map((name) => ({
      name,
      people: ofPeople.filter((each) => each === name).length,
      probes: ofProbes.filter((each) => each.name === name).length,
    }))
    .sort((a, b) => b.people + b.probes - a.people - a.probes)
  const parts = counts.map(({ name, people, probes }) => `${name} (${countsText(people, probes)})`)
  return {
    names: counts.map(({ name }) => name),
    notices: parts.length > 0 ? [`Electrodes were left out where they were bad or absent: ${parts.join(', ')}.`] : [],
  }
}
