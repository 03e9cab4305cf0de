import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import { chooseElectrodes, rateDepartures, requireRate, type ElectrodeChoice } from '../paper-setup'

export const AR_ORDER = 6
export const SEGMENT_SECONDS = 0.5

export const BANDS = [
  { name: 'alpha', lowHz: 8, highHz: 13 },
  { name: 'beta', lowHz: 14, highHz: 20 },
  { name: 'gamma', lowHz: 21, highHz: 50 },
] as const

/** The common average leaves one electrode with nothing, and two with mirror images. */
export const FEWEST_FOR_COMMON_AVERAGE = 3

const PAPER_ELECTRODES = ['C3', 'C4', 'P3', 'P4', 'O1', 'O2']
const PAPER_RATE_HZ = 250

/** The gamma band's stop edge, 51 Hz, must lie below half the rate. */
const LEAST_RATE_HZ = 104

/** The 2008 paper adds approximate entropies to the features of the 2006 paper. */
export interface FeatureSet {
  entropy: boolean
}

export function chooseThoughtElectrodes(atHand: readonly string[], rateHz: number): ElectrodeChoice {
  requireRate(rateHz, LEAST_RATE_HZ)
  const { electrodes, departures } = chooseElectrodes(PAPER_ELECTRODES, atHand)
  if (electrodes.length < FEWEST_FOR_COMMON_AVERAGE) {
    departures.push('There are too few electrodes for a common average reference.')
  }
  if (hemispherePairs(electrodes).length === 0) {
    departures.push('It has no left-right features, because they need an electrode on each side.')
  }
  return { electrodes, departures: [...departures, ...rateDepartures(rateHz, PAPER_RATE_HZ)] }
}

/** Every left electrode with every right one, by index, the left slowest. Odd numbers lie on the left. */
export function hemispherePairs(electrodes: readonly string[]): [left: number, right: number][] {
  const onSide = (ending: RegExp): number[] =>
    electrodes.flatMap((name, index) => (isScalpElectrode(name) && ending.test(electrodeKey(name)) ? [index] : []))
  return onSide(/[13579]$/).flatMap((left) => onSide(/[02468]$/).map((right): [number, number] => [left, right]))
}

export function thoughtFeatureNames(electrodes: readonly string[], { entropy }: FeatureSet): string[] {
  const pairs = hemispherePairs(electrodes).map(([left, right]) => `${electrodes[left]}-${electrodes[right]}`)
  const byBand = (feature: string, places: readonly string[]): string[] =>
    BANDS.flatMap((band) => places.map((place) => `${feature} ${band.name} ${place}`))
  return [
    ...electrodes.flatMap((name) => Array.from({ length: AR_ORDER }, (_, index) => `ar${index + 1} ${name}`)),
    ...byBand('power', electrodes),
    ...byBand('difference', pairs),
    ...byBand('complexity', pairs),
    ...(entropy ? byBand('entropy', electrodes) : []),
  ]
}

/** The first column of each group of features after the AR coefficients, and the length of a row without entropies. */
export function groupStarts(
  electrodes: readonly string[],
): Record<'power' | 'difference' | 'complexity' | 'entropy', number> {
  const pairColumns = BANDS.length * hemispherePairs(electrodes).length
  const power = AR_ORDER * electrodes.length
  const difference = power + BANDS.length * electrodes.length
  return { power, difference, complexity: difference + pairColumns, entropy: difference + 2 * pairColumns }
}
