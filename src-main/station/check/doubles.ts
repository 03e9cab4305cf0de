import type { IdentityFinding } from '@shared/identity-check'
import { mean, median, robustDeviation } from '../../signal/statistics'
import type { DescribedSample } from './recording-collector'
import { doubleOf, scoreText } from './finding'
import { type Similarity, nearest } from './similarity'
import type { UsualSimilarity } from './usual-similarity'

/** Two people are compared further from this share of the usual similarity, kept between these bounds. */
const BAR = { share: 0.7, lowest: 2.5, highest: 5 }

/** They are then listed if they are this nearly as alike as each is to themselves, or stand out among nearest pairs. */
const SHARE_OF_OWN = 0.9
const OUTSTANDING_SPREADS = 3

/** `cores` holds each person's own samples. */
export function findDoubles(
  similarity: Similarity,
  { measured, across }: UsualSimilarity,
  cores: readonly DescribedSample[][],
): IdentityFinding[] {
  const towards = (from: DescribedSample[], to: DescribedSample[]): number =>
    mean(from.map((sample) => nearest(similarity, sample, to).score))
  const bar = Math.max(BAR.lowest, Math.min(BAR.highest, BAR.share * (measured ?? across)))
  const closest = cores.map(() => -Infinity)
  const pairs: { a: DescribedSample[]; b: DescribedSample[]; score: number }[] = []
  for (const [later, a] of cores.entries()) {
    for (const [earlier, b] of cores.slice(0, later).entries()) {
      const score = (towards(a, b) + towards(b, a)) / 2
      for (const at of [later, earlier]) closest[at] = Math.max(closest[at], score)
      if (score >= bar) pairs.push({ a, b, score })
    }
  }
  const usualClosest = closest.filter(Number.isFinite)
  const outstanding = median(usualClosest) + OUTSTANDING_SPREADS * robustDeviation(usualClosest)
  return pairs.flatMap(({ a, b, score }) => {
    const owns = [a, b].map((core) => towards(core, core)).filter(Number.isFinite)
    const own = owns.length > 0 ? mean(owns) : measured
    if (score < outstanding && (own === null || score < SHARE_OF_OWN * own)) return []
    const evidence = [
      `${a[0].person} and ${b[0].person} score ${scoreText(score)} with each other.`,
      `Most people score about ${scoreText(median(usualClosest))} with whoever is most like them${own === null ? '' : `, and ${scoreText(own)} is usual for one person`}.`,
    ]
    return [{ ...doubleOf(a[0].person, b[0].person, evidence), ownScore: own, otherScore: score }]
  })
}
