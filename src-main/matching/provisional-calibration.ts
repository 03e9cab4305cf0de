import type { Thresholds } from '@shared/matching'
import type { DescribedTrial, Method, Setup } from '../methods/method'
import { median, standardDeviation } from '../signal/statistics'
import { type AttemptScores, type Calibration, type CohortMember, firstScores } from './calibration'
import { addAttempts, addOwnAttempts, splitsOf, unlessTooLittle } from './held-out'
import { leftOutOf, trialsWithout } from './left-out'

/**
 * Templates of four fifths of an enrollment behave much as the whole one does. Whole visits are not held out:
 * another day can lie as far off as an impostor, and a bar set there would stop nobody.
 */
const OWN_PARTS = 5

/** How far below their usual score a person may fall. A new trial strays further than those of the enrollment do. */
const ALLOWED_SPREADS = 3

/** A provisional score is 1 at the person's usual score, and 0 at the furthest from it that is accepted. */
const THRESHOLDS: Thresholds = { accept: 0.4, reject: -0.3, pooled: 0, single: 0 }

/** With no impostors to set a rate by, every further look would only let more of them in: the second trial decides. */
const SECOND_TRIAL: Thresholds = { ...THRESHOLDS, accept: THRESHOLDS.pooled, reject: THRESHOLDS.pooled }

/** Taken off where the probe is more like someone else enrolled: only a very good score outlasts it. */
const OUTRANKED_PENALTY = 1

interface OwnScale {
  score(probe: readonly DescribedTrial[]): number
  genuine: AttemptScores
}

/** With too few people to stand in for impostors, each person is measured against their own spread between trials. */
export function calibrateOnOwnSpread(method: Method, setup: Setup, cohort: readonly CohortMember[]): Calibration {
  const scales = new Map<string, OwnScale>()
  const scaleOf = (member: CohortMember, probe: readonly DescribedTrial[]): OwnScale => {
    const leftOut = leftOutOf(setup, probe, member.enrollment)
    const key = JSON.stringify([member.id, leftOut])
    const scale = scales.get(key) ?? ownScale(method, setup, member, leftOut)
    scales.set(key, scale)
    return scale
  }
  const likeliest = likeliestOf(method, setup, cohort)
  const score = (probe: readonly DescribedTrial[], members: readonly { id: string }[]): Float64Array => {
    const best = likeliest(probe)
    return Float64Array.from(members, ({ id }) => {
      const member = cohort.find((each) => each.id === id)
      return member ? scaleOf(member, probe).score(probe) - (id === best ? 0 : OUTRANKED_PENALTY) : NaN
    })
  }
  const impostor: AttemptScores = []
  for (const person of cohort) {
    addAttempts(
      impostor,
      { score },
      person.rows,
      cohort.filter((other) => other !== person),
    )
  }
  return {
    prepare: () => {},
    score,
    thresholds: (_fmr, _among, { trials }) => (trials > 1 ? SECOND_TRIAL : THRESHOLDS),
    lowestFmr: null,
    genuine: cohort.flatMap((member) => scaleOf(member, []).genuine),
    impostor,
    returningPeople: 0,
  }
}

/** Which of a few people a probe is most like. That is far surer than whether it is any of them. */
function likeliestOf(
  method: Method,
  setup: Setup,
  cohort: readonly CohortMember[],
): (probe: readonly DescribedTrial[]) => string | undefined {
  if (cohort.length === 1) return () => cohort[0].id
  const matcher = method.fit(
    cohort.map(({ rows }) => rows),
    setup,
  )
  const references = cohort.map(({ enrollment }) => matcher.prepare(enrollment.template))
  return (probe) => {
    const scores = matcher.score(probe, references)
    return cohort[scores.indexOf(Math.max(...scores.filter(Number.isFinite)))]?.id
  }
}

function ownScale(method: Method, setup: Setup, { rows, enrollment }: CohortMember, leftOut: string[]): OwnScale {
  const attempts: AttemptScores = []
  for (const split of splitsOf(trialsWithout(method, setup, leftOut)(rows), OWN_PARTS)) {
    unlessTooLittle(() => addOwnAttempts(attempts, method.fit([split.kept], setup), split, method, setup))
  }
  const own = firstScores(attempts)
  const inUse = { ...setup, electrodes: setup.electrodes.filter((name) => !leftOut.includes(name)) }
  const allowance = method.provisionalAllowance?.(inUse, rows) ?? ALLOWED_SPREADS * standardDeviation(own, 1)
  if (own.length === 0 || allowance === 0) return { score: () => NaN, genuine: [] }

  const usual = median(own)
  const scaled = (score: number): number => 1 + (score - usual) / allowance
  const matcher = method.fit([rows], setup)
  const reference = [matcher.prepare(enrollment.template)]
  return {
    score: (probe) => scaled(matcher.score(probe, reference)[0]),
    genuine: attempts.map((scores) => scores.map(scaled)),
  }
}
