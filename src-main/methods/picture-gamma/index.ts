import { mean, median, sorted, sum } from '../../signal/statistics'
import { manhattanDistance } from '../classifiers/distance'
import type { Method, Setup } from '../method'
import { rateDepartures, requireRate } from '../paper-setup'
import { pooledRows, sampleOfRows } from '../trial-rows'
import { pictureEpochs } from './epochs'
import { gammaEnergyAt } from './gamma-energy'

const PAPER = { electrodes: 61, rateHz: 256, trials: 40 }

/** The band's upper edge, 50 Hz, must lie below half the rate. */
const LEAST_RATE_HZ = 104

/** The middle of the paper's 1 to 10, over which its accuracy hardly changes. */
const NEIGHBOURS = 5

/** Ravi and Palaniappan. The score is the Manhattan distance of each trial to the person's nearest patterns. */
export const pictureGamma: Method<Float64Array[], Float64Array[]> = {
  id: 'picture-gamma',
  version: 1,
  minimumRows: { enroll: 16, probe: 2 },

  setUp(atHand, rateHz) {
    requireRate(rateHz, LEAST_RATE_HZ)
    const departures = rateDepartures(rateHz, PAPER.rateHz)
    if (atHand.length !== PAPER.electrodes) {
      departures.push(`It runs on ${atHand.length} electrodes; the paper used ${PAPER.electrodes}.`)
    }
    if (atHand.length === 1) departures.push('It skips denoising and normalising, which need several electrodes.')
    return {
      setup: { method: 'picture-gamma', version: pictureGamma.version, electrodes: [...atHand], rateHz },
      departures,
    }
  },

  featureNames: ({ electrodes }) => electrodes.map((name) => `gamma ${name}`),

  describe: (trial, setup) =>
    pictureEpochs(trial)
      .filter(({ blink }) => !blink)
      .map(gammaFeaturesFor(setup))
      .filter((row) => sum(row) > 0),

  template: (trials) => sampleOfRows(pooledRows(trials), PAPER.trials),

  fit: () => ({
    prepare: (patterns) => patterns,
    score(probe, references) {
      const rows = pooledRows(probe)
      return Float64Array.from(references, (patterns) => -median(rows.map((row) => distanceTo(patterns, row))))
    },
  }),
}

/** One electrode's share of the total is always 1, so it keeps its plain energy. */
export function gammaFeaturesFor({ electrodes, rateHz }: Setup): (epoch: { channels: Float64Array[] }) => Float64Array {
  const energy = gammaEnergyAt(rateHz)
  return ({ channels }) => (electrodes.length > 1 ? energy.improved(channels) : energy.plain(channels))
}

/** Relative to the row's total, which is 1 wherever rows are normalised. */
function distanceTo(patterns: readonly Float64Array[], row: Float64Array): number {
  return mean(sorted(patterns.map((pattern) => manhattanDistance(row, pattern))).subarray(0, NEIGHBOURS)) / sum(row)
}
