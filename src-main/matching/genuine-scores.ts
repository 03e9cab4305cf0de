import type { Method, Setup } from '../methods/method'
import type { AttemptScores, CohortMember } from './calibration'
import { FEWEST_CALIBRATING_PEOPLE } from './error-rates'
import { addOwnAttempts, lastSplitOf, unlessTooLittle } from './held-out'

/** Half the people are held out at a time, so that the model still learns from the other half's visits. */
const ROUNDS = 2

/** Some 200 attempts estimate a rate of a few percent, and each person costs a new fit of their rows. */
const MOST_PEOPLE = 24

/** Those who came back; or none, while they are too few to speak for everyone. */
export function returningPeopleOf(cohort: readonly CohortMember[]): CohortMember[] {
  const returned = cohort.filter(({ enrollment }) => enrollment.visits > 1).slice(0, MOST_PEOPLE)
  return returned.length >= FEWEST_CALIBRATING_PEOPLE ? returned : []
}

/**
 * The scores of people's last visits against their earlier ones, under models that never saw those last visits.
 * Where too few have come back, the later half of an only visit has to do.
 */
export function genuineScores(method: Method, setup: Setup, cohort: readonly CohortMember[]): AttemptScores {
  const returned = returningPeopleOf(cohort)
  const tested = (returned.length > 0 ? returned : cohort).slice(0, MOST_PEOPLE)
  const scores: AttemptScores = []
  for (let round = 0; round < Math.min(ROUNDS, tested.length); round++) {
    const members = tested.filter((_, index) => index % ROUNDS === round)
    const splits = new Map(members.map((member) => [member, lastSplitOf(member.rows)]))
    unlessTooLittle(() => {
      const matcher = method.fit(
        cohort.map((member) => splits.get(member)?.kept ?? member.rows),
        setup,
      )
      for (const split of splits.values()) addOwnAttempts(scores, matcher, split, method, setup)
    })
  }
  return scores
}
