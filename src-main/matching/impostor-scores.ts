import type { Method, Setup } from '../methods/method'
import type { AttemptScores, CohortMember, Member } from './calibration'
import { addAttempts } from './held-out'
import { trialsWithout } from './left-out'

/** Each model then sees five sixths of the cohort, near enough to the one that will decide. */
const FOLDS = 6

export interface ImpostorScores {
  /** Against templates that the model was fitted on. */
  atCohort: AttemptScores
  /** Against templates that it never saw. Empty where there are no outsiders. */
  atOutsiders: AttemptScores
}

/** The scores of the cohort's people, each as an impostor to a model that was fitted without them, lacking `leftOut`. */
export function impostorScoresOf(
  method: Method,
  setup: Setup,
  cohort: readonly CohortMember[],
  outsiders: readonly Member[],
  leftOut: readonly string[],
): ImpostorScores {
  const scores: ImpostorScores = { atCohort: [], atOutsiders: [] }
  const probesOf = trialsWithout(method, setup, leftOut)
  for (let fold = 0; fold < Math.min(FOLDS, cohort.length); fold++) {
    const strangers = cohort.filter((_, index) => index % FOLDS === fold)
    const known = cohort.filter((member) => !strangers.includes(member))
    const matcher = method.fit(
      known.map(({ rows }) => rows),
      setup,
    )
    const prepared = (members: readonly Member[]): unknown[] =>
      members.map(({ enrollment }) => matcher.prepare(enrollment.template))
    const inside = prepared(known)
    const probes = strangers.map(({ rows }) => probesOf(rows))
    for (const trials of probes) addAttempts(scores.atCohort, matcher, trials, inside)
    if (outsiders.length === 0) continue

    // Fellow impostors are unseen too, which gives even the first outsider a sample.
    const outside = prepared([...strangers, ...outsiders])
    probes.forEach((trials, own) =>
      addAttempts(
        scores.atOutsiders,
        matcher,
        trials,
        outside.filter((_, at) => at !== own),
      ),
    )
  }
  return scores
}
