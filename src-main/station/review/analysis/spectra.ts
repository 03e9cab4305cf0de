import { decibels } from '@shared/bands'
import type { Spectra, Spectrogram } from '@shared/review'
import type { Span } from '@shared/span'
import { samplesIn, without } from '../../../quality/marks'
import { continuousSpans, type Recording, sampleCount, windowsIn } from '../../../signal/recording'
import { bandPower, welch } from '../../../signal/spectrum'
import { median } from '../../../signal/statistics'

/** Takes in both mains frequencies. */
const HIGHEST_HZ = 70

/** Beyond this many, evenly spread, a mean spectrum no longer changes to the eye. */
const MOST_SEGMENTS = 400

const MOST_COLUMNS = 600
const COLUMNS_PER_SECOND = 8

/** A second, so that bins fall on whole hertz and an epoch holds one segment. */
const segmentSamplesOf = ({ rateHz }: Recording): number => Math.max(2, Math.round(rateHz))
const highestHzOf = (recording: Recording): number => Math.min(HIGHEST_HZ, segmentSamplesOf(recording) >> 1)

function meanDensity(recording: Recording, channel: number, segments: readonly Span[]): Float32Array {
  const { microvolts } = recording.channels[channel]
  const segmentSamples = segmentSamplesOf(recording)
  const mean = new Float32Array(highestHzOf(recording) + 1)
  for (const { start, end } of segments) {
    const options = { segmentSamples, highestHz: HIGHEST_HZ }
    const { density } = welch(detrended(microvolts.subarray(start, end)), segmentSamples, options)
    for (let hz = 0; hz < mean.length; hz++) mean[hz] += density[hz] / segments.length
  }
  return mean
}

/** A settling electrode's slope would otherwise be counted as delta. */
export function detrended(samples: Float64Array): Float64Array {
  const count = samples.length
  let moment = 0
  for (let at = 0; at < count; at++) moment += (at - (count - 1) / 2) * samples[at]
  const slope = (12 * moment) / (count * (count * count - 1))
  const level = new Float64Array(count)
  for (let at = 0; at < count; at++) level[at] = samples[at] - slope * at
  return level
}

/** Each channel's mean spectrum outside `excluded`, or over everything where that leaves nothing. */
export function spectraOf(recording: Recording, excluded: readonly Span[]): Spectra {
  const length = segmentSamplesOf(recording)
  const whole = continuousSpans(recording)
  const longEnough = (spans: Span[]): Span[] => spans.filter(({ start, end }) => end - start >= length)
  const clean = longEnough(excluded.reduce(without, whole))
  const spans = clean.length > 0 ? clean : longEnough(whole)
  const all = spans.flatMap((span) => windowsIn(span, length, length >> 1))
  const segments = all.filter((_, index) => index % Math.ceil(all.length / MOST_SEGMENTS) === 0)
  return {
    seconds: samplesIn(spans) / recording.rateHz,
    withArtifacts: clean.length === 0,
    channels: recording.channels.map(({ name }, index) => ({ name, density: meanDensity(recording, index, segments) })),
  }
}

/** Artifacts stay in: showing them is what it is for. A column between two close gaps is left at the floor. */
export function spectrogramOf(recording: Recording, channel: number): Spectrogram {
  const length = segmentSamplesOf(recording)
  const total = sampleCount(recording)
  const columns = Math.max(1, Math.min(MOST_COLUMNS, Math.round((COLUMNS_PER_SECOND * total) / recording.rateHz)))
  const highestHz = highestHzOf(recording)
  const spans = continuousSpans(recording)
  const image = new Float32Array(columns * highestHz)
  for (let column = 0; column < columns; column++) {
    const centre = Math.floor(((column + 0.5) * total) / columns)
    const span = spans.find(({ end }) => end > centre) ?? { start: 0, end: 0 }
    const width = Math.min(span.end - span.start, Math.max(length, Math.ceil(total / columns)))
    const start = Math.max(span.start, Math.min(span.end - width, centre - (width >> 1)))
    const density = meanDensity(recording, channel, windowsIn({ start, end: start + width }, length, length >> 1))
    for (let hz = 1; hz <= highestHz; hz++) image[(highestHz - hz) * columns + column] = decibels(density[hz])
  }
  return { columns, highestHz, decibels: image }
}

const LOOKS_AT_SIZE = 15

/** The RMS at 2 to 45 Hz of a middling second on a middling channel, which sets the viewer's first gain. */
export function typicalMicrovolts(recording: Recording): number {
  const all = continuousSpans(recording).flatMap((span) => windowsIn(span, segmentSamplesOf(recording)))
  const looks = all.filter((_, index) => index % Math.ceil(all.length / LOOKS_AT_SIZE) === 0)
  const powers = recording.channels.flatMap((_, channel) =>
    looks.map((look) =>
      bandPower({ binHz: 1, density: Float64Array.from(meanDensity(recording, channel, [look])) }, 2, 45),
    ),
  )
  return Math.sqrt(median(powers))
}
