import { cachedByNumber } from '../signal/cache'
import { hann } from '../signal/spectrum'

/**
 * Short symmetric filters, built from their zeros. They have no settling time, so that two seconds of live signal
 * are judged as they would be in the middle of a file, even under hundreds of microvolts of hum.
 */
export interface ShortFilters {
  /** Passes the EEG bands and stops both mains frequencies with their harmonics. Gain 1 at 0 Hz. */
  smooth: Float64Array
  /** Passes about 25 to 45 and 65 to 95 Hz. White noise keeps its size. */
  muscle: Float64Array
  /** Tapered cosines and sines, interleaved, whose products with a signal give its RMS at 50 and 60 Hz. */
  hum: Record<50 | 60, Float64Array>
}

const ALPHA_HZ = 10

/** Short enough to see hum that a fast or slow sample clock has moved by a hertz. */
const HUM_SECONDS = 0.3

function tapsWithZeros(frequenciesHz: readonly number[], rateHz: number): Float64Array {
  let taps = [1]
  for (const hz of frequenciesHz) {
    const middle = -2 * Math.cos((2 * Math.PI * hz) / rateHz)
    taps = [...taps, 0, 0].map((tap, at, padded) => tap + middle * (padded[at - 1] ?? 0) + (padded[at - 2] ?? 0))
  }
  return Float64Array.from(taps)
}

function mainsHarmonics(rateHz: number): number[] {
  return [50, 60].flatMap((hz) => Array.from({ length: Math.floor(rateHz / 2 / hz) }, (_, k) => (k + 1) * hz))
}

function humProbe(hz: number, rateHz: number): Float64Array {
  const taper = hann(Math.max(2, Math.round(HUM_SECONDS * rateHz)))
  const scale = hz < rateHz / 2 ? (2 * Math.SQRT2) / taper.length : 0
  return Float64Array.from({ length: 2 * taper.length }, (_, index) => {
    const at = index >> 1
    return scale * taper[at] * (index % 2 === 0 ? Math.cos : Math.sin)((2 * Math.PI * hz * at) / rateHz)
  })
}

export const shortFiltersAt = cachedByNumber((rateHz): ShortFilters => {
  const smooth = tapsWithZeros(mainsHarmonics(rateHz), rateHz)
  const muscle = tapsWithZeros([0, ALPHA_HZ, ...mainsHarmonics(rateHz)], rateHz)
  const smoothGain = smooth.reduce((sum, tap) => sum + tap, 0)
  const muscleGain = Math.hypot(...muscle)
  return {
    smooth: smooth.map((tap) => tap / smoothGain),
    muscle: muscle.map((tap) => tap / muscleGain),
    hum: { 50: humProbe(50, rateHz), 60: humProbe(60, rateHz) },
  }
})
