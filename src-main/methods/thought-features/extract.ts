import { burg } from '../../signal/autoregression'
import { commonAverageReferenced, copyCentred } from '../../signal/centring'
import { cachedByNumber } from '../../signal/cache'
import { filterBothWays } from '../../signal/filters'
import { reusedMemory } from '../../signal/scratch'
import { cleanStretches, nonFlatWindows, samplesIn } from '../clean-signal'
import type { FeatureRows, Setup, Trial } from '../method'
import { ApproximateEntropy } from './approximate-entropy'
import { designFilterBank } from './filter-bank'
import {
  AR_ORDER,
  BANDS,
  FEWEST_FOR_COMMON_AVERAGE,
  groupStarts,
  hemispherePairs,
  SEGMENT_SECONDS,
  type FeatureSet,
} from './layout'
import { Segments } from './segments'

const filterBankFor = cachedByNumber(designFilterBank)

/** Palaniappan's features, one row for each half second, in the order of `thoughtFeatureNames`. */
export function thoughtFeatures(trial: Trial, { electrodes, rateHz }: Setup, set: FeatureSet): FeatureRows {
  const length = Math.floor(rateHz * SEGMENT_SECONDS)
  const { highPass, bands } = filterBankFor(rateHz)
  const pairs = hemispherePairs(electrodes)
  const starts = groupStarts(electrodes)
  const entropy = set.entropy ? new ApproximateEntropy(length) : null

  const count = electrodes.length
  const broadSegments = new Segments(count, length)
  const withItself = electrodes.map((_, channel): [number, number] => [channel, channel])
  const bandSegments = new Segments(count, length, [...withItself, ...pairs])

  function fillAr(row: Float64Array): void {
    broadSegments.channels.forEach((x, channel) => row.set(burg(x, AR_ORDER).coefficients, channel * AR_ORDER))
  }

  function fillBand(row: Float64Array, band: number): void {
    const { channels, products } = bandSegments
    const powers = starts.power + band * count
    channels.forEach((x, channel) => {
      const squares = products[channel]
      row[powers + channel] = squares / (length - 1)
      if (entropy) row[starts.entropy + band * count + channel] = entropy.of(x, Math.sqrt(squares / length))
    })
    pairs.forEach(([left, right], pair) => {
      const leftPower = row[powers + left]
      const rightPower = row[powers + right]
      const cross = products[count + pair] / (length - 1)
      row[starts.difference + band * pairs.length + pair] = powerDifference(leftPower, rightPower)
      row[starts.complexity + band * pairs.length + pair] = linearComplexity(leftPower, rightPower, cross)
    })
  }

  return cleanStretches(trial).flatMap((stretch) => {
    const raw = samplesIn(trial.recording, stretch)
    const windows = nonFlatWindows(raw, length)
    if (windows.length === 0) return []
    const allocate = reusedMemory()
    const referenced = raw.length >= FEWEST_FOR_COMMON_AVERAGE ? commonAverageReferenced(raw, allocate) : raw
    const broad = referenced.map((x) => filterBothWays(highPass, copyCentred(x, 0, allocate(x.length)), allocate))
    const banded = bands.map((sections) => broad.map((x) => filterBothWays(sections, x, allocate)))
    return windows.map(({ start }) => {
      const row = new Float64Array(starts.entropy + (entropy ? BANDS.length * electrodes.length : 0))
      broadSegments.cut(broad, start)
      fillAr(row)
      banded.forEach((channels, band) => {
        bandSegments.cut(channels, start)
        fillBand(row, band)
      })
      return row
    })
  })
}

function powerDifference(left: number, right: number): number {
  return left + right > 0 ? (left - right) / (left + right) : 0
}

/** exp(-Σ ξ ln ξ) over the normalised eigenvalues of two channels' covariance: 1 when in step, 2 when independent. */
export function linearComplexity(leftPower: number, rightPower: number, covariance: number): number {
  const larger = 0.5 + Math.sqrt(((leftPower - rightPower) / 2) ** 2 + covariance ** 2) / (leftPower + rightPower)
  return larger < 1 ? Math.exp(-larger * Math.log(larger) - (1 - larger) * Math.log(1 - larger)) : 1
}
