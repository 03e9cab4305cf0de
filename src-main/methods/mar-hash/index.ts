import { meanRow } from '../../signal/linear-algebra'
import { scoreOfDistance } from '../classifiers/distance'
import type { Method } from '../method'
import { chooseElectrodes, rateDepartures, requireRate } from '../paper-setup'
import { pooledRows } from '../trial-rows'
import { hasFrontalElectrode } from './blink-removal'
import { highEdgeHz, marCoefficients, PAPER_HIGH_EDGE_HZ } from './coefficients'
import { hasherOf, MAR_ORDER, type Hasher } from './hash'
import { deviance, fitNaiveBayes, type NaiveBayes } from './naive-bayes'

/** The paper shows its 16 of 19 only in a figure. These leave out Fp1, Fp2 and Fz. */
const SIXTEEN = 'F3 F4 F7 F8 T7 T8 C3 C4 P7 P8 P3 P4 O1 O2 Cz Pz'.split(' ')
const PAPER_RATE_HZ = 250

/** Below this a window has hardly more samples than the model has coefficients. */
const LEAST_RATE_HZ = 100

/** The paper gives no trial length. This is the quality gate's, so that an artefact costs one row. */
const WINDOW_SECONDS = 2

/** Under the model, a trial of five windows scores −χ²(4) / 10. This is the step from its median to its 95 % point. */
const PROVISIONAL_ALLOWANCE = 0.6

interface HashTemplate {
  /** A probe must be hashed under the claimed person's key. */
  key: Uint8Array
  model: NaiveBayes
}

/** He, Lv and Wang. Rows are coefficients; only a template and a comparison involve a key. */
export const marHash: Method<HashTemplate, { hash: Hasher; model: NaiveBayes }> = {
  id: 'mar-hash',
  version: 1,
  minimumRows: { enroll: 10, probe: 2 },
  provisionalAllowance: () => PROVISIONAL_ALLOWANCE,

  setUp(atHand, recordedHz) {
    requireRate(recordedHz, LEAST_RATE_HZ)
    const { electrodes, departures } = chooseElectrodes(SIXTEEN, atHand)
    const rateHz = Math.min(recordedHz, PAPER_RATE_HZ)
    departures.push(...rateDepartures(rateHz, PAPER_RATE_HZ))
    if (highEdgeHz(rateHz) < PAPER_HIGH_EDGE_HZ) {
      departures.push(`Its band ends at ${highEdgeHz(rateHz).toFixed(0)} Hz, not ${PAPER_HIGH_EDGE_HZ} Hz.`)
    }
    if (!hasFrontalElectrode(electrodes))
      departures.push('It does not remove blinks, because there is no frontal electrode.')
    return { setup: { method: 'mar-hash', version: marHash.version, electrodes, rateHz }, departures }
  },

  featureNames: ({ electrodes }) =>
    Array.from({ length: MAR_ORDER }, (_, lag) =>
      electrodes.flatMap((to) => electrodes.map((from) => `mar${lag + 1} ${to} from ${from}`)),
    ).flat(),

  describe: (trial, setup) => marCoefficients(trial, setup, { windowSeconds: WINDOW_SECONDS, ica: true }),

  template: (trials, { electrodes }, key) => ({
    key,
    model: fitNaiveBayes(pooledRows(trials).map(hasherOf(key, electrodes.length))),
  }),

  // The paper sets a threshold for each person. One for everyone needs each likelihood relative to its own peak.
  fit: (cohort, { electrodes }) => ({
    prepare: ({ key, model }) => ({ hash: remembering(hasherOf(key, electrodes.length)), model }),
    score(probe, references) {
      const rows = pooledRows(probe)
      return Float64Array.from(references, ({ hash, model }) =>
        scoreOfDistance(deviance(model, meanRow(rows.map(hash))) / 2, cohort.length),
      )
    },
  }),
}

/** Calibration scores each row three times: alone, and pooled with the trials before and after. */
function remembering(hash: Hasher): Hasher {
  const known = new WeakMap<Float64Array, Float64Array>()
  return (row) => {
    const hashed = known.get(row) ?? hash(row)
    known.set(row, hashed)
    return hashed
  }
}
