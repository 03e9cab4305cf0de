import { type Evidence, evidenceOf, type Verdict, type Thresholds } from '@shared/matching'

/** Stands for a score that could not be computed: finite, so that it survives JSON, and below every threshold. */
export const NO_SCORE = -1e9

/** One step of a decision. A score that is not finite is rejected. */
export function decide(measured: number, thresholds: Thresholds, evidence: Evidence): Verdict {
  const { accept, reject, single, pooled } = thresholds
  const score = Number.isFinite(measured) ? measured : NO_SCORE
  const verdict = (outcome: Verdict['outcome'], deciding: number): Verdict => ({
    outcome,
    stage: evidence === 'first' || evidence === 'only' ? 1 : 2,
    score,
    thresholds: { accept, reject, deciding },
  })
  const against = (threshold: number): Verdict =>
    verdict(score > NO_SCORE && score >= threshold ? 'accept' : 'reject', threshold)

  if (score >= accept) return against(accept)
  if (evidence === 'pooled') return against(pooled)
  if (score < reject) return verdict('reject', reject)
  return evidence === 'only' ? against(single) : verdict('doubt', accept)
}

/** The whole procedure, where the scores of one trial, two and so on to `trials` can all be had. */
export function decideInSteps(
  trials: number,
  stepOf: (count: number) => { score: number; thresholds: Thresholds },
): Verdict & { trials: number } {
  for (let count = 1; ; count++) {
    const { score, thresholds } = stepOf(count)
    const verdict = decide(score, thresholds, evidenceOf(count, count >= trials))
    if (verdict.outcome !== 'doubt') return { ...verdict, trials: count }
  }
}

/** A third refused trial in a row is no accident. */
const MOST_REFUSED_IN_A_ROW = 3

/**
 * A further trial that cannot be used is passed over. This says when a doubtful attempt is given up instead, after
 * `trials` usable ones and then `refused` in a row: at the third, or when they are all that follows the first.
 */
export function endsInRetake({
  trials,
  refused,
  hasMore,
}: {
  trials: number
  refused: number
  hasMore: boolean
}): boolean {
  return refused >= MOST_REFUSED_IN_A_ROW || (refused > 0 && trials === 1 && !hasMore)
}
