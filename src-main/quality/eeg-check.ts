import { dot, norm, subtract } from '../signal/linear-algebra'
import { durationSeconds } from '../signal/recording'
import { bandPower, welch } from '../signal/spectrum'
import { leavesNoEeg } from './checks'
import type { Measures } from './measure'
import type { WindowChecks } from './window-checks'

/** In less time than this, noise has bumps in its spectrum and correlates by chance. */
const SHORTEST_SECONDS = 8

const BAND_EDGES_HZ = [2, 6, 10, 14, 20, 26, 33, 40]

/**
 * The strongest band's density over the weakest's. White noise stays under 2.2. One tense electrode can come as low,
 * but on a headband the best of four stays over 4.
 */
const LEAST_SPECTRAL_RANGE = { few: 2.2, several: 3 }
const SEVERAL_CHANNELS = 3

/** A test tone has all its power within a few hertz. Strong alpha comes to 91 %. */
const TONE = { widthHz: 4, lowestHz: 4, share: 0.99 }

/** Electrodes on one head share a reference and sources, so some pair correlates. More pairs come higher by chance. */
const LEAST_CORRELATION = { smallCap: 0.15, largeCap: 0.19 }
const CORRELATED_CHANNELS = { fewest: 4, smallCap: 5 }

const ADVICE =
  'check that the cap is being worn, that the reference is connected and that no test signal is switched on.'

/** Why a signal cannot be EEG, or null. It knows noise and tones; it cannot tell a good imitation. */
export function unlikeEeg({ recording, measures, findings, windows }: WindowChecks): string | null {
  if (durationSeconds(recording) < SHORTEST_SECONDS) return null
  const { channels, rateHz } = recording
  const leastRange = LEAST_SPECTRAL_RANGE[channels.length < SEVERAL_CHANNELS ? 'few' : 'several']
  if (!channels.some(({ microvolts }) => hasEegSpectrum(microvolts, rateHz, leastRange))) {
    return `The signal is unlike EEG: every electrode shows even noise or a pure tone; ${ADVICE}`
  }
  const sound = [...windows.keys()].filter((window) => !findings.some((channel) => channel[window].some(leavesNoEeg)))
  if (channels.length < CORRELATED_CHANNELS.fewest) return null
  return somePairCorrelates(measures.map((channel) => sound.map((window) => channel[window])))
    ? null
    : `The signal is unlike EEG: no two electrodes have anything in common; ${ADVICE}`
}

function hasEegSpectrum(microvolts: Float64Array, rateHz: number, leastRange: number): boolean {
  const [lowHz, highHz] = [BAND_EDGES_HZ[0], BAND_EDGES_HZ[BAND_EDGES_HZ.length - 1]]
  const spectrum = welch(microvolts, rateHz, { segmentSamples: Math.round(rateHz), highestHz: highHz })
  const densities = BAND_EDGES_HZ.slice(1).map(
    (edge, band) => bandPower(spectrum, BAND_EDGES_HZ[band], edge) / (edge - BAND_EDGES_HZ[band]),
  )
  if (Math.max(...densities) < leastRange * Math.min(...densities)) return false
  const total = bandPower(spectrum, lowHz, highHz)
  for (let hz = TONE.lowestHz; hz < highHz; hz++) {
    if (bandPower(spectrum, hz, hz + TONE.widthHz) > TONE.share * total) return false
  }
  return true
}

/** On steps between samples, since slow drifts correlate by chance. Real signal passes at its first pair or two. */
function somePairCorrelates(measures: readonly Measures[][]): boolean {
  const least = LEAST_CORRELATION[measures.length <= CORRELATED_CHANNELS.smallCap ? 'smallCap' : 'largeCap']
  const earlier: Float64Array[][] = []
  for (const channel of measures) {
    const steps = channel.map(({ shape: { trace } }) => subtract(trace.subarray(1), trace))
    if (earlier.some((other) => Math.abs(meanCorrelation(steps, other)) >= least)) return true
    earlier.push(steps)
  }
  return false
}

function meanCorrelation(a: readonly Float64Array[], b: readonly Float64Array[]): number {
  let [sum, points] = [0, 0]
  a.forEach((steps, window) => {
    sum += (steps.length * dot(steps, b[window])) / (norm(steps) * norm(b[window]) || 1)
    points += steps.length
  })
  return sum / points
}
