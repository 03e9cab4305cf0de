import { meanRow } from '../../signal/linear-algebra'
import type { Classes } from '../classifiers/discriminant'
import { manhattanDistance } from '../classifiers/distance'
import { discriminantSpace, meanMatcher, type Embedding, type Placed } from '../classifiers/mean-matcher'
import type { Method, Setup } from '../method'
import { thoughtFeatures } from '../thought-features/extract'
import { chooseThoughtElectrodes, groupStarts, thoughtFeatureNames } from '../thought-features/layout'
import { steadiedRows } from '../thought-features/steadied-rows'
import { pooledRows, sampleOfRows } from '../trial-rows'
import { fitPublishedRule, decideOnProbe } from './published-rule'

/** The paper's 50 training and 50 validation patterns. */
const RULE_PATTERNS = 100

interface TwoStageTemplate {
  mean: Float64Array
  /** Only for the published rule. Single precision halves the template. */
  rule: { training: Float32Array[]; th1: number; th2: number }
}

/** Palaniappan 2008. The station scores its 126 features by Manhattan distance; its own rule is only shown. */
export const twoStage: Method<TwoStageTemplate, Placed> = {
  id: 'two-stage',
  version: 1,
  minimumRows: { enroll: 32, probe: 8 },

  setUp(atHand, rateHz) {
    const { electrodes, departures } = chooseThoughtElectrodes(atHand, rateHz)
    return { setup: { method: 'two-stage', version: twoStage.version, electrodes, rateHz }, departures }
  },

  featureNames: ({ electrodes }) => thoughtFeatureNames(electrodes, { entropy: true }),
  describe: (trial, setup) => thoughtFeatures(trial, setup, { entropy: true }),

  template(trials, setup) {
    const patterns = sampleOfRows(pooledRows(trials), RULE_PATTERNS)
    const half = Math.ceil(patterns.length / 2)
    const { training, th1, th2 } = fitPublishedRule(patterns.slice(0, half), patterns.slice(half))
    return {
      mean: meanRow(steadiedRows(trials, setup)),
      rule: { training: training.map((pattern) => new Float32Array(pattern)), th1, th2 },
    }
  },

  fit(cohort, setup) {
    const classes = cohort.map((trials) => steadiedRows(trials, setup))
    const matcher = meanMatcher(classes, viewsByGroup(classes, setup), manhattanDistance)
    return {
      prepare: ({ mean }) => matcher.place(mean),
      score: (probe, references) => matcher.score(steadiedRows(probe, setup), references),
    }
  },

  publishedVerdict: (probe, { rule }) =>
    decideOnProbe({ ...rule, training: rule.training.map((pattern) => new Float64Array(pattern)) }, pooledRows(probe)),
}

/**
 * Each group of features gets one vote. In a single space the AR coefficients decide alone, and they follow the
 * noise floor of the recording as much as the person.
 */
function viewsByGroup(classes: Classes, { electrodes }: Setup): Embedding[] {
  const edges = [...new Set([0, ...Object.values(groupStarts(electrodes)), classes[0][0].length])]
  return edges.slice(1).map((end, group) => {
    const part = (row: Float64Array): Float64Array => row.subarray(edges[group], end)
    const space = discriminantSpace(classes.map((rows) => rows.map(part)))
    return (row) => space(part(row))
  })
}
