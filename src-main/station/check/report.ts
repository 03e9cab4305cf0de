import type { IdentityCheck, IdentityFinding } from '@shared/identity-check'
import { idKeyOf } from '@shared/similar-ids'
import { groupedBy } from '../../matching'
import { quantile } from '../../signal/statistics'
import type { RecordingCollector, DescribedSample, Group } from './recording-collector'
import { findCopies } from './copies'
import { findDoubles } from './doubles'
import { doubleOf } from './finding'
import { type Similarity, similarityIn, nearest } from './similarity'
import { findMisplaced } from './misplaced'
import { usualSimilarity } from './usual-similarity'

/** Fewer people give too few impostors to measure similarity by. */
const FEWEST_PEOPLE = 5

/** Findings are often false where this share of samples lead their nearest impostor by less than this. */
const HARD_TO_TELL = { share: 1 / 3, lead: 1 }

const MOST_NAMED = 10

export interface CheckedGroup {
  title: string
  /** Everyone's ID, the earliest first, whether or not their signal could be compared. */
  people: string[]
  /** Pairs of IDs that are known to be two people. */
  distinct: [string, string][]
  /** Pairs that were taken for one person at enrollment, and are not settled. */
  suspected: [string, string][]
  notices: string[]
}

export function reportOn(
  { groups, unusable, size }: RecordingCollector,
  { title, people, distinct, suspected, notices }: CheckedGroup,
): IdentityCheck {
  const checked = groups.map((group) => checkGroup(group, similarityIn(group)))
  const bySignal = checked.flatMap(({ findings }) => findings)
  const isOf = ({ person, other }: IdentityFinding, pair: readonly (string | null)[]): boolean =>
    pair.includes(person) && pair.includes(other)
  const otherwise = [
    ...groupedBy(people, idKeyOf).flatMap(([first, ...later]) =>
      later.map((id) => doubleOf(id, first, [`The IDs "${id}" and "${first}" look alike.`])),
    ),
    ...suspected.map(([id, other]) => doubleOf(id, other, [`${id} was taken for ${other} at enrollment.`])),
  ]
  const findings = [...bySignal, ...otherwise].filter((found, at, all) => {
    const isListed = all
      .slice(0, at)
      .some((earlier) => earlier.kind === 'double' && isOf(earlier, [found.person, found.other]))
    return found.kind !== 'double' || !(isListed || distinct.some((pair) => isOf(found, pair)))
  })
  const more = unusable.length > MOST_NAMED ? `, and ${unusable.length - MOST_NAMED} more` : ''
  return {
    title,
    people: people.length,
    samples: size,
    findings,
    notices: [
      ...notices,
      ...checked.flatMap((group) => group.notices),
      ...(groups.length > 1
        ? [
            `The recordings are on ${groups.length} different sets of electrodes, which are not compared with each other.`,
          ]
        : []),
      ...(unusable.length > 0
        ? [`Not compared, because of too little clean signal: ${unusable.slice(0, MOST_NAMED).join('; ')}${more}.`]
        : []),
    ],
  }
}

export function checkGroup(
  { samples, setup }: Group,
  similarity: Similarity,
): Pick<IdentityCheck, 'findings' | 'notices'> {
  const copies = findCopies(similarity, samples)
  const people = groupedBy(samples, ({ person }) => person)
  if (people.length < FEWEST_PEOPLE) {
    const notice = `Fewer than ${FEWEST_PEOPLE} people were recorded on ${setup.electrodes.join(' ')}, so they were checked only for copies.`
    return { findings: copies, notices: [notice] }
  }
  const { findings, notices } = findMixUps(similarity, people)
  // A copy makes two people look like one, and says more.
  const isExplained = ({ kind, person, other }: IdentityFinding): boolean =>
    kind === 'double' &&
    copies.some(
      (copy) => [copy.person, copy.other].every((id) => id === person || id === other) && copy.person !== copy.other,
    )
  return { findings: [...findings.filter((found) => !isExplained(found)), ...copies], notices }
}

export function findMixUps(
  similarity: Similarity,
  people: readonly DescribedSample[][],
): Pick<IdentityCheck, 'findings' | 'notices'> {
  const usual = usualSimilarity(similarity, people)
  const { findings, cores } = findMisplaced(similarity, usual, people)
  const everyone = people.flat()
  const leads = people
    .filter(({ length }) => length > 1)
    .flatMap((own) => {
      const others = everyone.filter(({ person }) => person !== own[0].person)
      return own.map((sample) => nearest(similarity, sample, own).score - nearest(similarity, sample, others).score)
    })
    .filter(Number.isFinite)
  const isNoisy = leads.length > 0 && quantile(leads, HARD_TO_TELL.share) < HARD_TO_TELL.lead
  const notice =
    'Many samples here match other people about as well as their own person. Unless many really are mixed up, expect false alarms and missed mix-ups.'
  return { findings: [...findings, ...findDoubles(similarity, usual, cores)], notices: isNoisy ? [notice] : [] }
}
