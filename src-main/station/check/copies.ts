import type { IdentityFinding } from '@shared/identity-check'
import type { DescribedSample } from './recording-collector'
import { shareSignal } from './copy-digest'
import { findingOf, nameOf } from './finding'
import type { Similarity } from './similarity'

const NEAREST_SEARCHED = 3

/** A copy is very like its original, so each sample is searched for only among the few that are nearest to it. */
export function findCopies(similarity: Similarity, samples: readonly DescribedSample[]): IdentityFinding[] {
  const searched = samples.map((sample) => {
    const ranked = samples.map((other) => ({ other, score: other === sample ? Infinity : similarity(sample, other) }))
    return ranked
      .sort((a, b) => b.score - a.score)
      .slice(0, 1 + NEAREST_SEARCHED)
      .map(({ other }) => other)
  })
  return samples.flatMap((sample, later) =>
    samples.slice(0, later + 1).flatMap((original, earlier) => {
      if (!searched[later].includes(original) && !searched[earlier].includes(sample)) return []
      const pairs = sample.digests.flatMap((digest, at) =>
        original.digests
          .slice(0, original === sample ? at : undefined)
          .filter((other) => shareSignal(digest, other))
          .map((other) => [
            { ...sample, label: digest.label },
            { ...original, label: other.label },
          ]),
      )
      return pairs.map(([copy, source]) =>
        findingOf('copy', copy, source, { ownScore: null, otherScore: null }, [
          `${nameOf(copy)} holds exactly the same signal as ${nameOf(source)}.`,
        ]),
      )
    }),
  )
}
