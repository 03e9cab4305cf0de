import { MOST_TRIALS } from '@shared/matching'
import { isProblem } from '@shared/problem'
import type { DescribedTrial, Matcher, Method, Setup } from '../methods/method'
import type { AttemptScores } from './calibration'
import { groupedBy, spreadOver } from './sampling'

/** More trials of one person add little: they differ far less than people do. */
const MOST_ATTEMPTS = 8

/** Templates made here are thrown away, so their key need not be secret. */
export const TRIAL_KEY = new Uint8Array(32).fill(1)

export interface Split {
  kept: DescribedTrial[]
  heldOut: DescribedTrial[]
}

/** Each of `count` consecutive parts held out in turn. */
export function splitsOf(trials: readonly DescribedTrial[], count: number): Split[] {
  const parts = groupedBy(trials, (trial) => Math.floor((count * trials.indexOf(trial)) / trials.length))
  return parts.map((heldOut) => splitOff(trials, heldOut))
}

/** The last visit held out, or else the later half of the only one. */
export function lastSplitOf(trials: readonly DescribedTrial[]): Split {
  const visits = groupedBy(trials, ({ visit }) => visit)
  return splitOff(trials, visits.length > 1 ? visits[visits.length - 1] : trials.slice(trials.length >> 1))
}

function splitOff(trials: readonly DescribedTrial[], heldOut: DescribedTrial[]): Split {
  return { heldOut, kept: trials.filter((trial) => !heldOut.includes(trial)) }
}

/** Scores trials against references as the station would: each alone, then pooled with more and more of the next. */
export function addAttempts<Reference>(
  scores: AttemptScores,
  matcher: Pick<Matcher<unknown, Reference>, 'score'>,
  trials: readonly DescribedTrial[],
  references: readonly Reference[],
): void {
  const visits = groupedBy(trials, ({ visit }) => visit)
  for (const first of spreadOver(trials, MOST_ATTEMPTS)) {
    // An attempt is one sitting: pooling two days would average away what makes an impostor look alike on one.
    const visit = visits.find((each) => each.includes(first)) ?? []
    const start = visit.indexOf(first)
    const run = [...visit.slice(start), ...visit.slice(0, start)].slice(0, MOST_TRIALS)
    unlessTooLittle(() => {
      const steps = run.map((_, last) => matcher.score(run.slice(0, last + 1), references))
      for (const at of references.keys()) {
        const attempt = steps.map((step) => step[at])
        if (attempt.every(Number.isFinite)) scores.push(extended(attempt))
      }
    })
  }
}

/** A short visit has too few trials for a whole attempt. Noise fades as 1/n, so its scores are carried on that way. */
function extended(attempt: number[]): number[] {
  const { length } = attempt
  const last = attempt[length - 1]
  const slope = length > 1 ? (last - attempt[0]) / (1 - 1 / length) : 0
  for (let count = length + 1; count <= MOST_TRIALS; count++) attempt.push(last + slope * (1 / length - 1 / count))
  return attempt
}

/** Scores the held-out trials against a template of the kept ones. */
export function addOwnAttempts(
  scores: AttemptScores,
  matcher: Matcher<unknown, unknown>,
  { kept, heldOut }: Split,
  method: Method,
  setup: Setup,
): void {
  unlessTooLittle(() =>
    addAttempts(scores, matcher, heldOut, [matcher.prepare(method.template(kept, setup, TRIAL_KEY))]),
  )
}

/** A part of an enrollment may lack what the whole had; calibration then goes on without that part. */
export function unlessTooLittle(work: () => void): void {
  try {
    work()
  } catch (error) {
    if (!isProblem(error, 'too-little-signal', 'missing-task')) throw error
  }
}
