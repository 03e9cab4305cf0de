import { MOST_TRIALS } from '@shared/matching'
import { decide, Gallery } from '../matching'
import type { Method, Setup } from '../methods/method'
import type { DescribedPerson } from './described-person'
import { foldThresholds } from './fold-thresholds'
import { type ProcedureResult, ProbeRun } from './probe-run'

export const FOLD_COUNT = 3

/** One probe against one claim. People go by their positions in the evaluation. */
export interface Comparison {
  fold: number
  claimed: number
  actual: number
  score: number
  /** By the single-trial threshold. */
  accepted: boolean
  /** By the whole procedure. */
  twoStage: ProcedureResult
}

/** One probe against everyone enrolled. */
export interface Search {
  actual: number
  enrolled: boolean
  /** Who scored highest on the first trial, and at the trial that decided. */
  firstBest: number
  best: number
  outcome: ProcedureResult['outcome']
}

export interface FoldResult {
  comparisons: Comparison[]
  searches: Search[]
  /** Claims that were a retake at once, since the probe and the template lacked too many electrodes between them. */
  uncompared: number
  threshold: number
  promisedFmr: number | null
}

/** Enrolls all but this fold's impostors, and tries every probe. Null where nobody could be enrolled. */
export function runFold(
  method: Method,
  setup: Setup,
  people: readonly DescribedPerson[],
  fold: number,
  fmr: number,
  mostTrials: number = MOST_TRIALS,
): FoldResult | null {
  const isStranger = (position: number): boolean => position % FOLD_COUNT === fold
  const gallery = new Gallery(method, setup)
  const members: number[] = []
  people.forEach(({ label, enrolled }, position) => {
    if (isStranger(position) || 'reason' in enrolled) return
    gallery.set({ id: label, since: position, enrollment: enrolled.enrollment }, enrolled.rows)
    members.push(position)
  })
  if (members.length === 0) return null

  const thresholdsOf = foldThresholds(gallery, fmr)
  const comparisons: Comparison[] = []
  const searches: Search[] = []
  let uncompared = 0
  people.forEach(({ probes }, actual) => {
    const enrolled = members.includes(actual)
    if (!enrolled && !isStranger(actual)) return
    for (const probe of probes) {
      if (!probe.first.usable) continue
      const { trial } = probe.first
      const run = new ProbeRun(gallery, trial, probe.further, { thresholdsOf, mostTrials })
      const scores = run.scores([trial])
      members.forEach((claimed, at) => {
        if (enrolled && claimed !== actual) return
        const { id, score } = scores[at]
        const basis = gallery.basis(id, [trial])
        if (!basis) return void uncompared++
        const accepted = decide(score, thresholdsOf('verify', basis), 'only').outcome === 'accept'
        comparisons.push({ fold, claimed, actual, score, accepted, twoStage: run.claim(at) })
      })
      const { outcome, first, deciding } = run.search()
      searches.push({ actual, enrolled, firstBest: members[first], best: members[deciding], outcome })
    }
  })
  const threshold = gallery.thresholds(fmr).single
  return { comparisons, searches, uncompared, threshold, promisedFmr: gallery.promisedFmr(fmr) }
}
