import type { MeasureRequest } from '@shared/contract/review'
import type { Measurement } from '@shared/review'
import { partsInside } from '@shared/span-sets'
import { continuousSpans, type Recording, windowsIn } from '../../../signal/recording'
import { hann } from '../../../signal/spectrum'
import { detrended } from './spectra'
import type { TracePages } from './trace-pages'

/** Few enough that a page is made from the samples themselves, and reaches no further than the span. */
const SAMPLES_PER_COLUMN = 100

const SHORTEST_SEGMENT_SECONDS = 0.25
const LONGEST_SEGMENT_SECONDS = 4
const MOST_SEGMENTS = 16
const [LOWEST_HZ, HIGHEST_HZ, STEPS_PER_HZ] = [1, 70, 10]

/** Under this, what is left of a flat line is the filters' rounding. */
const SMALLEST_MICROVOLTS = 0.01

/** The extremes and the strongest frequency of a span of one row, as it is drawn. */
export function measure(
  recording: Recording,
  traces: TracePages,
  { span, row, ...display }: Omit<MeasureRequest, 'uid'>,
): Measurement {
  const request = { ...display, rows: [row] }
  const columns = Math.ceil((span.end - span.start) / SAMPLES_PER_COLUMN)
  const [{ low, high }] = traces.page({ ...request, span, columns }).rows
  const lowMicrovolts = low.reduce((a, b) => Math.min(a, b))
  const highMicrovolts = high.reduce((a, b) => Math.max(a, b))

  const { rateHz } = recording
  const unbroken = partsInside(span, continuousSpans(recording))
  const longest = unbroken.reduce((most, { start, end }) => Math.max(most, end - start), 0)
  const length = Math.min(longest, Math.round(LONGEST_SEGMENT_SECONDS * rateHz))
  if (length < SHORTEST_SEGMENT_SECONDS * rateHz || highMicrovolts - lowMicrovolts < SMALLEST_MICROVOLTS) {
    return { lowMicrovolts, highMicrovolts, peakHz: null }
  }
  const segments = unbroken
    .flatMap((part) => windowsIn(part, length, Math.ceil(length / 4)))
    .filter((_, index, all) => index % Math.ceil(all.length / MOST_SEGMENTS) === 0)
    .map((segment) => Float64Array.from(traces.page({ ...request, span: segment, columns: length }).rows[0].low))
  return { lowMicrovolts, highMicrovolts, peakHz: strongestHz(segments, rateHz) }
}

/** Searched in tenths of a hertz, finer than an FFT of a short selection, from one whole cycle up. */
function strongestHz(segments: readonly Float64Array[], rateHz: number): number | null {
  const { length } = segments[0]
  const taper = hann(length)
  const tapered = segments.map(detrended).map((samples) => {
    const level = samples.reduce((sum, value) => sum + value) / length
    return samples.map((value, at) => (value - level) * taper[at])
  })
  let best: { hz: number | null; power: number } = { hz: null, power: 0 }
  const first = Math.ceil(STEPS_PER_HZ * Math.max(LOWEST_HZ, rateHz / length))
  for (let step = first; step <= STEPS_PER_HZ * Math.min(HIGHEST_HZ, rateHz / 2); step++) {
    const hz = step / STEPS_PER_HZ
    const power = tapered.reduce((sum, samples) => sum + goertzelPower(samples, hz / rateHz), 0)
    if (power > best.power) best = { hz, power }
  }
  return best.hz
}

function goertzelPower(samples: Float64Array, cyclesPerSample: number): number {
  const coefficient = 2 * Math.cos(2 * Math.PI * cyclesPerSample)
  let last = 0
  let before = 0
  for (let at = 0; at < samples.length; at++) {
    const next = samples[at] + coefficient * last - before
    before = last
    last = next
  }
  return last * last + before * before - coefficient * last * before
}
