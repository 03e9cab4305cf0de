import { meanRow } from '../../signal/linear-algebra'
import { squaredDistance } from '../classifiers/distance'
import { discriminantSpace, meanMatcher, type Embedding, type Placed } from '../classifiers/mean-matcher'
import { principalComponents, project } from '../classifiers/principal-components'
import type { Method } from '../method'
import { thoughtFeatures } from '../thought-features/extract'
import { chooseThoughtElectrodes, thoughtFeatureNames } from '../thought-features/layout'
import { steadiedRows } from '../thought-features/steadied-rows'

/**
 * Palaniappan 2006. A probe at the station holds one task, so tasks are pooled where the paper sets them side by side.
 * The paper's scaling to [-1, 1] is left out: it does not change a discriminant's distances.
 */
export const thoughtLdc: Method<Float64Array, Placed> = {
  id: 'thought-ldc',
  version: 1,
  minimumRows: { enroll: 32, probe: 8 },

  setUp(atHand, rateHz) {
    const { electrodes, departures } = chooseThoughtElectrodes(atHand, rateHz)
    return { setup: { method: 'thought-ldc', version: thoughtLdc.version, electrodes, rateHz }, departures }
  },

  featureNames: ({ electrodes }) => thoughtFeatureNames(electrodes, { entropy: false }),
  describe: (trial, setup) => thoughtFeatures(trial, setup, { entropy: false }),
  template: (trials, setup) => meanRow(steadiedRows(trials, setup)),

  fit(cohort, setup) {
    const classes = cohort.map((trials) => steadiedRows(trials, setup))
    const projection = principalComponents(classes.flat())
    const space = discriminantSpace(classes.map((rows) => project(projection, rows)))
    const view: Embedding = (row) => space(project(projection, [row])[0])
    const matcher = meanMatcher(classes, [view], squaredDistance)
    return {
      prepare: matcher.place,
      score: (probe, references) => matcher.score(steadiedRows(probe, setup), references),
    }
  },
}
