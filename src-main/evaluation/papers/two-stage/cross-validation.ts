import { principalComponents, project } from '../../../methods/classifiers/principal-components'
import { applyPublishedRule, fitPublishedRule } from '../../../methods/two-stage/published-rule'
import type { Random } from '../../../signal/random'
import { mean, sum } from '../../../signal/statistics'
import { splitAtRandom, rotated } from '../folds'
import { shareOf } from '../wording'

const FOLDS = 4

export type Variant = 'all' | 'pca'

/** Means over the folds, but for the count of stage-one accepts. */
export interface ClientResult {
  th1: number
  th2: number
  features: number
  falseRejects: number
  /** For each impostor, the share of their patterns that was accepted. */
  falseAccepts: number[]
  stageOneAccepts: number
}

/** The modified four-fold procedure: a quarter of the client's patterns train, the next validates, and half are tested. */
export function crossValidateClient(
  own: readonly Float64Array[],
  impostors: readonly Float64Array[][],
  variant: Variant,
  random: Random,
): ClientResult {
  const parts = splitAtRandom(FOLDS, own, random)
  const folds = parts.map((_, fold) => {
    const [training, validation, ...tested] = rotated(parts, fold)
    const projection = variant === 'pca' ? principalComponents(training) : null
    const reduced = (rows: Float64Array[]): Float64Array[] => (projection ? project(projection, rows) : rows)
    const rule = fitPublishedRule(reduced(training), reduced(validation))
    const [client, ...others] = [tested.flat(), ...impostors].map((rows) =>
      reduced(rows).map((row) => applyPublishedRule(rule, row)),
    )
    return { rule, client, others }
  })
  const overFolds = (value: (fold: (typeof folds)[number]) => number): number => mean(folds.map(value))
  return {
    th1: overFolds(({ rule }) => rule.th1),
    th2: overFolds(({ rule }) => rule.th2),
    features: overFolds(({ rule }) => rule.training[0].length),
    falseRejects: overFolds(({ client }) => shareOf(client, ({ verdict }) => verdict === 'reject')),
    falseAccepts: impostors.map((_, impostor) =>
      overFolds(({ others }) => shareOf(others[impostor], ({ verdict }) => verdict === 'accept')),
    ),
    stageOneAccepts: sum(
      folds.map(({ client, others }) => [client, ...others].flat().filter(({ stage }) => stage === 1).length),
    ),
  }
}
