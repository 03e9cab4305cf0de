import { type Evaluation, percentText } from '@shared/evaluation'
import { Problem } from '@shared/problem'
import { groupedBy } from '../matching/sampling'
import { mean, sum } from '../signal/statistics'
import { detCurve, scoreHistogram } from './curves'
import type { DescribedPerson } from './described-person'
import type { Comparison, FoldResult } from './fold'
import { neighboursOf } from './neighbours'
import { measureRates } from './rates'
import { electrodesLeftOutOf, refusalsOf } from './refusals'

/** Below this, one person moves a rate by ten points or more. */
const FEWEST_FOR_A_RATE = 10

export type Summary = Omit<Evaluation, 'title' | 'method' | 'electrodes' | 'timeApart' | 'mostTrials'>

export function summarise(
  people: readonly DescribedPerson[],
  folds: readonly FoldResult[],
  requestedFmr: number,
): Summary {
  const comparisons = folds.flatMap((fold) => fold.comparisons)
  const genuine = comparisons.filter(({ claimed, actual }) => claimed === actual)
  const impostor = comparisons.filter(({ claimed, actual }) => claimed !== actual)
  const probes = people.flatMap((person) => person.probes)
  const refusedProbes = probes.flatMap(({ first }) => (first.usable ? [] : [first.reason]))
  const refusedPeople = people.flatMap(({ label, enrolled }) => ('reason' in enrolled ? [{ label, ...enrolled }] : []))
  const refusals = refusalsOf(people)
  if (genuine.length === 0 || impostor.length === 0) {
    const cause = refusals.causes.at(0)?.reason ?? 'No probe is 10 s long; choose longer recordings.'
    throw new Problem('too-little-signal', `Too few people could be enrolled and probed to measure anything: ${cause}`)
  }

  const { values, intervals } = measureRates(
    people,
    comparisons,
    folds.flatMap(({ searches }) => searches),
  )
  const promises = folds.flatMap(({ promisedFmr }) => promisedFmr ?? [])
  const promisedFmr = promises.length === folds.length ? Math.max(...promises) : null
  const [genuineScores, impostorScores] = [genuine, impostor].map((kind) => kind.map(({ score }) => score))
  const seconds = (kind: Comparison[]): number => mean(kind.map(({ twoStage }) => twoStage.seconds))
  const leftOut = electrodesLeftOutOf(people)
  return {
    refusals,
    ...values,
    intervals,
    requestedFmr,
    promisedFmr,
    neighbours: neighboursOf(people, impostor, promisedFmr ?? requestedFmr),
    electrodesLeftOut: leftOut.names,
    meanSeconds: { genuine: seconds(genuine), impostor: seconds(impostor) },
    counts: {
      people: people.length,
      refusedPeople: refusedPeople.length,
      probes: probes.length,
      refusedProbes: refusedProbes.length,
      genuineComparisons: genuine.length,
      impostorComparisons: impostor.length,
      twoStageRetakes:
        comparisons.filter(({ twoStage }) => twoStage.outcome === 'retake').length +
        sum(folds.map(({ uncompared }) => uncompared)),
    },
    notices: [
      ...limitsOf(people.length, requestedFmr, promisedFmr),
      ...leftOut.notices,
      ...groupedBy(refusedPeople, ({ reason }) => reason).map(
        (group) => `${group.map(({ label }) => label).join(', ')} could not be enrolled. ${group[0].reason}`,
      ),
    ],
    thresholds: folds.map(({ threshold }) => threshold),
    det: detCurve(genuineScores, impostorScores),
    histogram: scoreHistogram(genuineScores, impostorScores),
  }
}

function limitsOf(people: number, requestedFmr: number, promisedFmr: number | null): string[] {
  const limits: string[] = []
  if (people < FEWEST_FOR_A_RATE)
    limits.push(`${people} people are too few for a reliable error rate; treat these figures as a rough guide.`)
  if (promisedFmr === null) {
    limits.push(
      'Fewer than five people were enrolled in a fold, so its thresholds were provisional, with no target rate.',
    )
  } else if (promisedFmr > requestedFmr) {
    limits.push(
      `The target false accept rate was ${percentText(requestedFmr)}, but with so few people enrolled the lowest that can be confirmed is ${percentText(promisedFmr)}.`,
    )
  }
  return limits
}
