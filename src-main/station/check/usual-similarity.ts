import { median } from '../../signal/statistics'
import type { DescribedSample } from './recording-collector'
import { type Similarity, nearest } from './similarity'

/** Fewer people than this say too little about how alike one person's samples are. */
const FEWEST_PEOPLE = 4

/** Impostors seldom reach this, so what stays under it may be a mix-up and says nothing of the usual. */
const IMPOSTORS_REACH = 2

/** Where it cannot be measured, about what clean signal gives. */
const ASSUMED = 5

/** Two visits of a person are taken to be this share as alike as two samples of one visit, at most `ASSUMED`. */
const SHARE_ACROSS_VISITS = 0.6

/** How alike a sample usually is to the nearest of its own person's: in the same visit, and in another. */
export interface UsualSimilarity {
  within: number
  across: number
  /** `across` where it was measured, or else `within`, or else null. */
  measured: number | null
}

export function usualSimilarity(similarity: Similarity, people: readonly DescribedSample[][]): UsualSimilarity {
  const measure = (inSameVisit: boolean): number | null => {
    const ownScore = (sample: DescribedSample, samples: DescribedSample[]): number =>
      nearest(
        similarity,
        sample,
        samples.filter(({ visit }) => (visit === sample.visit) === inSameVisit),
      ).score
    const scores = people
      .map((samples) => samples.map((sample) => ownScore(sample, samples)).filter((score) => score >= IMPOSTORS_REACH))
      .filter(({ length }) => length > 0)
    return scores.length < FEWEST_PEOPLE ? null : median(scores.flat())
  }
  const [within, across] = [measure(true), measure(false)]
  return {
    within: within ?? across ?? ASSUMED,
    across: across ?? Math.min(ASSUMED, SHARE_ACROSS_VISITS * (within ?? Infinity)),
    measured: across ?? within,
  }
}
