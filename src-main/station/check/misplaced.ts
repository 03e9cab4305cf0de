import type { IdentityFinding } from '@shared/identity-check'
import type { DescribedSample } from './recording-collector'
import { type Similarity, nearest } from './similarity'
import { findingOf, nameOf, scoreText } from './finding'
import type { UsualSimilarity } from './usual-similarity'

/** Shares of the usual similarity: from the first, two samples go together; from the second, one names its owner. */
const TOGETHER = 0.5
const NAMING = 0.7

/** A person's samples in groups that go together, the largest first. */
type Clusters = DescribedSample[][]

export interface Misplaced {
  findings: IdentityFinding[]
  /** For each person, the samples that are taken to be their own. */
  cores: DescribedSample[][]
}

export function findMisplaced(
  similarity: Similarity,
  usual: UsualSimilarity,
  people: readonly DescribedSample[][],
): Misplaced {
  const usualFor = (a: DescribedSample, b: DescribedSample): number =>
    a.visit === b.visit ? usual.within : usual.across
  const clustered = people.map((samples) =>
    clustersOf(samples, (a, b) => similarity(a, b) >= TOGETHER * usualFor(a, b)),
  )
  const possibleOwners = clustered.flatMap((clusters) => largestOf(clusters).flat())
  const elsewhere = (sample: DescribedSample): ReturnType<typeof nearest> =>
    nearest(
      similarity,
      sample,
      possibleOwners.filter(({ person }) => person !== sample.person),
    )
  const middle = Math.min(usual.within, usual.across)

  const findings: IdentityFinding[] = []
  const cores = clustered.map((clusters) => {
    // Of equal groups, one that matches nobody else is the person's own; failing that, the earliest.
    const largest = largestOf(clusters)
    const core =
      largest.find((cluster) => cluster.every((sample) => elsewhere(sample).score < NAMING * middle)) ?? largest[0]
    for (const cluster of clusters.filter((each) => each !== core)) {
      for (const sample of cluster) {
        const [own, other] = [nearest(similarity, sample, core), elsewhere(sample)]
        if (!own.sample) continue
        const owner =
          other.score >= NAMING * middle && other.score - own.score >= TOGETHER * middle ? other.sample : null
        const evidence = [
          `${nameOf(sample)} is unlike the rest of ${sample.person}: it scores ${scoreText(own.score)} with them, where a match needs ${scoreText(TOGETHER * usualFor(sample, own.sample))}.`,
          owner ? `It scores ${scoreText(other.score)} with ${nameOf(owner)}.` : 'It matches nobody else either.',
          ...(largest.includes(cluster) ? [`The misplaced one could also be ${nameOf(own.sample)}.`] : []),
        ]
        findings.push(
          findingOf('misplaced', sample, owner, { ownScore: own.score, otherScore: owner && other.score }, evidence),
        )
      }
    }
    return core
  })
  return { findings, cores }
}

function clustersOf(
  samples: readonly DescribedSample[],
  goTogether: (a: DescribedSample, b: DescribedSample) => boolean,
): Clusters {
  let clusters: Clusters = []
  for (const sample of samples) {
    const joined = clusters.filter((cluster) => cluster.some((other) => goTogether(sample, other)))
    clusters = [...clusters.filter((cluster) => !joined.includes(cluster)), [...joined.flat(), sample]]
  }
  const first = (cluster: DescribedSample[]): number => Math.min(...cluster.map((sample) => samples.indexOf(sample)))
  return clusters.sort((a, b) => b.length - a.length || first(a) - first(b))
}

function largestOf(clusters: Clusters): Clusters {
  return clusters.filter(({ length }) => length === clusters[0].length)
}
