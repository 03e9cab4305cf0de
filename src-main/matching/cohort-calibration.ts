import type { Thresholds } from '@shared/matching'
import { Problem } from '@shared/problem'
import type { Matcher, Method, Setup } from '../methods/method'
import { type AttemptScores, type Calibration, type CohortMember, firstScores, type Member } from './calibration'
import type { CohortRows } from './enrollment'
import { genuineScores, returningPeopleOf } from './genuine-scores'
import { type ImpostorScores, impostorScoresOf } from './impostor-scores'
import { attemptsIn, flattened, type SavedCalibration } from './saved-calibration'
import { sequentialTest } from './sequential-test'
import { upperTail } from './tail'

/**
 * A promise is a ceiling, and few people place a threshold loosely, so n people aim at n / (n + 6) of their promise.
 * Without this, 16 people let in about 1.3 % for a promised 1 %.
 */
const CAUTION_PEOPLE = 6

/** Even a full cohort measures a rate only to about a fifth of itself. */
const MOST_OF_A_PROMISE = 0.8

/** The rate at which outsiders' scores are aligned with the cohort's: the one that most stations use. */
const ALIGNED_RATE = 0.01

/** Of the sets of electrodes that decisions have lacked. */
const MOST_KEPT_SETS = 32
const MOST_SAVED_SETS = 3

type Test = ReturnType<typeof sequentialTest>

export interface Cohort {
  members: readonly Member[]
  /** Called only for what has not been fitted or saved yet. */
  withRows(): readonly CohortMember[]
  outsiders: readonly Member[]
}

/** A saved calibration, and the people whose references it holds, in their order. */
export interface Restoring {
  saved: SavedCalibration
  members: readonly Member[]
}

/**
 * Ties scores to false match rates: the cohort's people take turns as impostors to a model fitted without them.
 * A model knows its cohort's templates better than anyone else's, so `outsiders`, a sample of the people beyond
 * the cohort, are calibrated apart, and their scores are moved onto the cohort's scale.
 */
export function calibrateOnCohort(method: Method, setup: Setup, cohort: Cohort, restoring?: Restoring): Calibration {
  const { saved } = restoring ?? {}
  const people = cohort.members.length
  let hasUnsavedWork = false
  // Impostors are scored anew without each set of electrodes that a decision has lacked.
  const bySet = new Map<string, ImpostorScores & { tests?: Test[] }>()
  for (const [leftOut, atCohort, atOutsiders] of saved?.impostor ?? []) {
    bySet.set(leftOut, { atCohort: attemptsIn(atCohort), atOutsiders: attemptsIn(atOutsiders) })
  }
  const impostorsWithout = (leftOut: readonly string[]): ImpostorScores & { tests?: Test[] } => {
    const known = bySet.get(leftOut.join())
    if (known) return known
    const scores = impostorScoresOf(method, setup, cohort.withRows(), cohort.outsiders, leftOut)
    hasUnsavedWork = true
    if (bySet.size >= MOST_KEPT_SETS) bySet.delete([...bySet.keys()][1])
    bySet.set(leftOut.join(), scores)
    return scores
  }
  const impostors = impostorsWithout([])
  if (impostors.atCohort.length === 0) {
    throw new Problem('missing-task', 'The enrolled people have no task in common; enroll them with one protocol.')
  }
  // Pairs of people are the independent comparisons, however many trials each gave.
  const lowestFmr = 2 / (people * (people - 1))
  const aligned = alignment(firstScores(impostors.atOutsiders), firstScores(impostors.atCohort))
  const testsWithout = (leftOut: readonly string[]): Test[] => {
    const found = impostorsWithout(leftOut)
    found.tests ??= [found.atCohort, found.atOutsiders.map((scores) => scores.map(aligned))]
      .filter(({ length }) => length > 0)
      .map((attempts) => sequentialTest(attempts, lowestFmr))
    if (found.tests.length === 0)
      throw new Problem(
        'missing-electrode',
        `Too few people can be compared without ${leftOut.join(', ')}; fix the electrodes.`,
      )
    return found.tests
  }
  const caution = Math.min(MOST_OF_A_PROMISE, people / (people + CAUTION_PEOPLE))

  const cohortRows = (): CohortRows[] => cohort.withRows().map(({ rows }) => rows)
  const rowsToFitMore = (): CohortRows[] => {
    hasUnsavedWork = true
    return cohortRows()
  }
  const restored = saved?.matcher && method.restore?.(saved.matcher.model, rowsToFitMore, setup)
  let fitted = restored ?? undefined
  const matcher = (): Matcher<unknown, unknown> => (fitted ??= method.fit(cohortRows(), setup))
  const inCohort = new Set(cohort.members.map(({ id }) => id))
  const references = new WeakMap<Member, unknown>()
  const referenceOf = (member: Member): unknown => {
    if (!references.has(member)) references.set(member, matcher().prepare(member.enrollment.template))
    return references.get(member)
  }
  if (restored) {
    restoring?.members.forEach((member, at) =>
      references.set(member, restored.prepare(member.enrollment.template, saved.matcher?.references[at])),
    )
  }
  let genuine = saved && attemptsIn(saved.genuine)
  const genuineAttempts = (): AttemptScores => (genuine ??= genuineScores(method, setup, cohort.withRows()))
  return {
    prepare: (members) => members.forEach(referenceOf),
    score: (probe, members) =>
      matcher()
        .score(probe, members.map(referenceOf))
        .map((score, at) => (inCohort.has(members[at].id) ? score : aligned(score))),
    remoteness: (probe) => matcher().remoteness?.(probe),
    thresholds(fmr, among, { trials, leftOut }): Thresholds {
      const rate = Math.min(fmr / among, caution * Math.max(fmr / among, lowestFmr))
      const all = testsWithout(leftOut).map((test) => test(rate, trials))
      const strictest = (name: keyof Thresholds): number => Math.max(...all.map((thresholds) => thresholds[name]))
      return {
        accept: strictest('accept'),
        reject: strictest('reject'),
        pooled: strictest('pooled'),
        single: strictest('single'),
      }
    },
    lowestFmr,
    get genuine() {
      return genuineAttempts()
    },
    impostor: impostors.atCohort,
    returningPeople: returningPeopleOf(cohort.members).length,
    get hasUnsavedWork() {
      return hasUnsavedWork
    },
    save(members) {
      const { save } = matcher()
      // Before the model, to which preparing a template may add.
      const prepared = save && members.map((member) => save.reference(referenceOf(member)))
      const ownScores = flattened(genuineAttempts())
      hasUnsavedWork = false
      return {
        impostor: [...bySet]
          .filter((_, at) => at === 0 || at >= bySet.size - MOST_SAVED_SETS)
          .map(([leftOut, { atCohort, atOutsiders }]) => [leftOut, flattened(atCohort), flattened(atOutsiders)]),
        genuine: ownScores,
        matcher: prepared ? { model: save.model(), references: prepared } : null,
      }
    },
  }
}

/** The line that takes one sample's median and upper tail to another's. */
function alignment(from: readonly number[], to: readonly number[]): (score: number) => number {
  if (from.length === 0) return (score) => score
  const [source, target] = [from, to].map((scores) => {
    const tail = upperTail(scores, ALIGNED_RATE)
    return { middle: tail(0.5), reach: tail(ALIGNED_RATE) - tail(0.5) }
  })
  const scale = source.reach > 0 && target.reach > 0 ? target.reach / source.reach : 1
  return (score) => target.middle + scale * (score - source.middle)
}
