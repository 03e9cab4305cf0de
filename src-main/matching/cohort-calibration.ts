import type { Thresholds } from '@shared/matching'
import { Problem } from '@shared/problem'
import type { Method, Setup } from '../methods/method'
import { type AttemptScores, type Calibration, type CohortMember, firstScores, type Member } from './calibration'
import { genuineScores, returningPeopleOf } from './genuine-scores'
import { sequentialTest } from './sequential-test'
import { type ImpostorScores, impostorScoresOf } from './impostor-scores'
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

const MOST_KEPT_TESTS = 32

type Test = ReturnType<typeof sequentialTest>

/**
 * Ties scores to false match rates: the cohort's people take turns as impostors to a model fitted without them.
 * A model knows its cohort's templates better than anyone else's, so `outsiders`, a sample of the people beyond
 * the cohort, are calibrated apart, and their scores are moved onto the cohort's scale.
 */
export function calibrateOnCohort(
  method: Method,
  setup: Setup,
  cohort: readonly CohortMember[],
  outsiders: readonly Member[],
): Calibration {
  const strangers = impostorScoresOf(method, setup, cohort, outsiders, [])
  if (strangers.atCohort.length === 0) {
    throw new Problem('missing-task', 'The enrolled people have no task in common; enroll them with one protocol.')
  }
  // Pairs of people are the independent comparisons, however many trials each gave.
  const lowestFmr = 2 / (cohort.length * (cohort.length - 1))
  const aligned = alignment(firstScores(strangers.atOutsiders), firstScores(strangers.atCohort))
  const testsOn = ({ atCohort, atOutsiders }: ImpostorScores): Test[] =>
    [atCohort, atOutsiders.map((scores) => scores.map(aligned))]
      .filter(({ length }) => length > 0)
      .map((attempts) => sequentialTest(attempts, lowestFmr))
  // Impostors are scored anew without each set of electrodes that a decision has lacked.
  const tests = new Map([['', testsOn(strangers)]])
  const testsWithout = (leftOut: readonly string[]): Test[] => {
    const found = tests.get(leftOut.join()) ?? testsOn(impostorScoresOf(method, setup, cohort, outsiders, leftOut))
    if (tests.size >= MOST_KEPT_TESTS) tests.delete([...tests.keys()][1])
    tests.set(leftOut.join(), found)
    if (found.length === 0)
      throw new Problem(
        'missing-electrode',
        `Too few people can be compared without ${leftOut.join(', ')}; fix the electrodes.`,
      )
    return found
  }
  const caution = Math.min(MOST_OF_A_PROMISE, cohort.length / (cohort.length + CAUTION_PEOPLE))

  const matcher = method.fit(
    cohort.map(({ rows }) => rows),
    setup,
  )
  const inCohort = new Set(cohort.map(({ id }) => id))
  const references = new WeakMap<Member, unknown>()
  const referenceOf = (member: Member): unknown => {
    if (!references.has(member)) references.set(member, matcher.prepare(member.enrollment.template))
    return references.get(member)
  }
  let genuine: AttemptScores | undefined
  return {
    prepare: (members) => members.forEach(referenceOf),
    score: (probe, members) =>
      matcher
        .score(probe, members.map(referenceOf))
        .map((score, at) => (inCohort.has(members[at].id) ? score : aligned(score))),
    remoteness: (probe) => matcher.remoteness?.(probe),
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
      return (genuine ??= genuineScores(method, setup, cohort))
    },
    impostor: strangers.atCohort,
    returningPeople: returningPeopleOf(cohort).length,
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
