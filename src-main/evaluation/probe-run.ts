import type { Candidate } from '@shared/decision'
import { evidenceOf } from '@shared/matching'
import { TRIAL_SECONDS } from '@shared/tasks'
import { decide, type Description, endsInRetake, type Gallery, NO_SCORE } from '../matching'
import type { DescribedTrial } from '../methods/method'
import type { ThresholdsOf } from './fold-thresholds'

/** How the whole procedure ended, and the signal that it took, refused pieces included. */
export interface ProcedureResult {
  outcome: 'accept' | 'reject' | 'retake'
  seconds: number
}

/** One probe and the pieces after it, taken through the procedure as the station takes a file. */
export class ProbeRun {
  /** Every claim pools the same trials, so each run of them is scored against everyone once. */
  private readonly scored = new Map<string, Candidate[]>()

  constructor(
    private readonly gallery: Gallery,
    private readonly first: DescribedTrial,
    private readonly further: readonly Description[],
    private readonly question: { thresholdsOf: ThresholdsOf; mostTrials: number },
  ) {}

  scores(trials: readonly DescribedTrial[]): Candidate[] {
    const key = trials.map((trial) => this.further.findIndex((piece) => piece.usable && piece.trial === trial)).join()
    const scores = this.scored.get(key) ?? this.gallery.scoreEveryone(trials)
    this.scored.set(key, scores)
    return scores
  }

  /** `at` is the claimed person's position in the gallery. */
  claim(at: number): ProcedureResult {
    const { outcome, seconds } = this.run('verify', () => at)
    return { outcome, seconds }
  }

  /** With the positions of those who scored highest on the first trial, and at the end. */
  search(): ProcedureResult & { first: number; deciding: number } {
    const bestOf = (all: Candidate[]): number =>
      all.reduce((best, { score }, at) => (score > all[best].score ? at : best), 0)
    const { outcome, seconds, trials } = this.run('identify', bestOf)
    const scores = this.scores(trials)
    const unsure = outcome === 'reject' && scores.some(({ score }) => score === NO_SCORE)
    return {
      outcome: unsure ? 'retake' : outcome,
      seconds,
      first: bestOf(this.scores([this.first])),
      deciding: bestOf(scores),
    }
  }

  private run(
    kind: 'verify' | 'identify',
    pick: (all: Candidate[]) => number,
  ): ProcedureResult & { trials: DescribedTrial[] } {
    const { gallery, further } = this
    const { thresholdsOf, mostTrials } = this.question
    const outcomeOf = (trials: DescribedTrial[], isLast: boolean): ProcedureResult['outcome'] | 'doubt' => {
      const scores = this.scores(trials)
      const { id, score } = scores[pick(scores)]
      const basis = gallery.basis(id, trials)
      return basis ? decide(score, thresholdsOf(kind, basis), evidenceOf(trials.length, isLast)).outcome : 'retake'
    }

    const trials = [this.first]
    let outcome = outcomeOf(trials, mostTrials === 1)
    let [read, refused] = [0, 0]
    while (outcome === 'doubt') {
      const piece = further.at(read)
      if (endsInRetake({ trials: trials.length, refused, hasMore: piece !== undefined })) outcome = 'retake'
      else if (!piece) outcome = outcomeOf(trials, true)
      else {
        read++
        const next = piece.usable ? outcomeOf([...trials, piece.trial], trials.length + 1 === mostTrials) : 'retake'
        refused = next === 'retake' ? refused + 1 : 0
        if (!piece.usable || next === 'retake') continue
        trials.push(piece.trial)
        outcome = next
      }
    }
    return { outcome, seconds: (1 + read) * TRIAL_SECONDS, trials }
  }
}
