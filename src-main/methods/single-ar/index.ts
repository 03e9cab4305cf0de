import { burg } from '../../signal/autoregression'
import { meanRow } from '../../signal/linear-algebra'
import { squaredDistance } from '../classifiers/distance'
import { discriminantSpace, meanMatcher, type Placed } from '../classifiers/mean-matcher'
import type { DescribedTrial, Method } from '../method'
import { chooseElectrodes, rateDepartures } from '../paper-setup'
import { pooledRows } from '../trial-rows'
import { cepstrumOf } from './cepstrum'
import { restEpochs } from './epochs'

const PAPER_RATE_HZ = 120

/** The order that did best on the paper's held-out half. */
const ORDER = 15

/** One window of the quality gate. */
const LEAST_EPOCH_SECONDS = 2

/**
 * A few epochs tell their own spread so badly that it admits a quarter of impostors. Instead each of the 16 features
 * may add twice its variance to the person's usual squared distance.
 */
const PROVISIONAL_ALLOWANCE = 2 * (ORDER + 1)

/** Paranjape et al. 2001: AR coefficients and error power of one electrode, in the space of a linear discriminant. */
export const singleAr: Method<Float64Array, Placed> = {
  id: 'single-ar',
  version: 1,
  minimumRows: { enroll: 4, probe: 1 },
  provisionalAllowance: () => PROVISIONAL_ALLOWANCE,

  setUp(atHand, recordedHz) {
    const { electrodes, departures } = chooseElectrodes(['P4'], atHand)
    const rateHz = Math.min(recordedHz, PAPER_RATE_HZ)
    return {
      setup: { method: 'single-ar', version: singleAr.version, electrodes, rateHz },
      departures: [...departures, ...rateDepartures(rateHz, PAPER_RATE_HZ)],
    }
  },

  featureNames: ({ electrodes: [name] }) => [
    ...Array.from({ length: ORDER }, (_, index) => `ar${index + 1} ${name}`),
    `error power ${name}`,
  ],

  describe: (trial, { rateHz }) =>
    restEpochs(trial, Math.ceil(LEAST_EPOCH_SECONDS * rateHz)).map((epoch) => {
      const { coefficients, errorPower } = burg(epoch, ORDER)
      return Float64Array.of(...coefficients, errorPower)
    }),

  template: (trials) => meanRow(cepstraOf(trials)),

  fit(cohort) {
    const classes = cohort.map(cepstraOf)
    const matcher = meanMatcher(classes, [discriminantSpace(classes)], squaredDistance)
    return { prepare: matcher.place, score: (probe, references) => matcher.score(cepstraOf(probe), references) }
  },
}

function cepstraOf(trials: readonly DescribedTrial[]): Float64Array[] {
  return pooledRows(trials).map(cepstrumOf)
}
