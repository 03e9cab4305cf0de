import { electrodeKey } from '@shared/electrodes'
import { realFft } from '../../../signal/fft'
import { type Recording, continuousSpans } from '../../../signal/recording'
import { resample } from '../../../signal/resample'
import { hann } from '../../../signal/spectrum'

/**
 * What is kept of used signal, to know it again: only the sign of each electrode's whitened signal, 64 times a second.
 * It holds no amplitudes and no spectrum, and survives any gain or offset.
 */
export interface Fingerprint {
  /** Eight electrodes to a bank: bit `n` of each byte belongs to electrode `n`. */
  banks: { electrodes: string[]; signs: Uint8Array }[]
}

export const FINGERPRINT_HZ = 64
const LOW_HZ = 3
const HIGH_HZ = 26
const BANK_SIZE = 8

/** The signs of the named electrodes at a rate, a byte to a sample. Electrodes that are absent leave their bit 0. */
export function signsOf(recording: Recording, electrodes: readonly string[], rateHz: number): Uint8Array {
  const spans = continuousSpans(recording)
  let signs = new Uint8Array()
  for (const { name, microvolts } of recording.channels) {
    const bit = electrodes.indexOf(electrodeKey(name))
    if (bit < 0) continue
    const stretches = spans.map(({ start, end }) => {
      const slow = resample(microvolts.subarray(start, end), recording.rateHz, FINGERPRINT_HZ)
      return resample(whitened(slow), FINGERPRINT_HZ, rateHz)
    })
    if (signs.length === 0) signs = new Uint8Array(stretches.reduce((sum, { length }) => sum + length, 0))
    let at = 0
    for (const stretch of stretches) for (const value of stretch) signs[at++] |= value > 0 ? 1 << bit : 0
  }
  return signs
}

export function fingerprintOf(recording: Recording): Fingerprint {
  const keys = recording.channels.map(({ name }) => electrodeKey(name))
  const banks = Array.from({ length: Math.ceil(keys.length / BANK_SIZE) }, (_, bank) => {
    const electrodes = keys.slice(bank * BANK_SIZE, (bank + 1) * BANK_SIZE)
    return { electrodes, signs: signsOf(recording, electrodes, FINGERPRINT_HZ) }
  })
  return { banks }
}

/**
 * Keeps only the phase of each frequency, in overlapping frames of a second. Without this, anything that repeats
 * (a strong alpha rhythm, a radio's whine) would make fresh signal look like old.
 */
function whitened(samples: Float64Array): Float64Array {
  const size = FINGERPRINT_HZ
  const fft = realFft(size)
  const taper = hann(size)
  const frame = new Float64Array(size)
  const output = new Float64Array(samples.length)
  for (let start = -size / 2; start + size / 2 < samples.length; start += size / 4) {
    for (let n = 0; n < size; n++) frame[n] = taper[n] * samples[Math.min(samples.length - 1, Math.max(0, start + n))]
    const { real, imaginary } = fft.transform(frame)
    // Hartley's transform, the real part less the imaginary, is its own inverse: one real FFT serves both ways.
    frame.fill(0)
    for (let hz = LOW_HZ; hz <= HIGH_HZ; hz++) {
      const magnitude = Math.sqrt(real[hz] ** 2 + imaginary[hz] ** 2) || 1
      frame[hz] = (real[hz] - imaginary[hz]) / magnitude
      frame[size - hz] = (real[hz] + imaginary[hz]) / magnitude
    }
    fft.transform(frame)
    for (let n = Math.max(0, -start); n < size && start + n < samples.length; n++) {
      output[start + n] += taper[n] * (n <= size / 2 ? real[n] - imaginary[n] : real[size - n] + imaginary[size - n])
    }
  }
  return output
}
