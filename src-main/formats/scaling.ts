import { Problem } from '@shared/problem'
import { MICROVOLTS_IN, type Unit } from '@shared/units'
import type { Channel } from '../signal/recording'
import { median, standardDeviation } from '../signal/statistics'
import type { Signal } from './signal-file'

type Range = NonNullable<Channel['rangeMicrovolts']>
type Decoded = Signal & { name: string; values: Float64Array }

/** The size of the median channel's values. An offset or a drift raises the SD, but not the step between samples. */
interface Size {
  sd: number
  step: number
}

/** Scalp EEG varies by more than 1 µV. In millivolts or volts it would vary by far less than 1. */
const LEAST_SD_MICROVOLTS = 1
/** Even under heavy hum it moves by less than this from sample to sample. In nanovolts it would move by more. */
const MOST_STEP_MICROVOLTS = 1000
const LEAST_STEP_MICROVOLTS = 0.1
/** A stated unit is doubted only where the values are this many times beyond those limits. */
const DOUBT_FACTOR = 5
const LEAST_STEPS_SIZED = 20
const MOST_STEPS_SIZED = 500
const MOST_SAMPLES_DOUBTED = 20_000
/** A smooth peak touches the edge of a range fitted to it for a sample or two; a clipped one stays there. */
const CLIPPED_RUN = 3
const RAIL_MARGIN = 0.001
/** Full scale of a Cyton at its default gain, and of a BioSemi: ranges that no writer fitted to the data. */
const AMPLIFIER_RAILS_MICROVOLTS = [187_500, 262_144]
const GIVE_UNIT = 'give the unit (--unit V, mV, uV or nV).'

/** NaN where there are too few samples to tell. */
function stepOf(values: Float64Array): number {
  const stride = Math.ceil(values.length / MOST_STEPS_SIZED)
  const steps: number[] = []
  for (let i = 1; i < values.length; i += stride) steps.push(Math.abs(values[i] - values[i - 1]))
  return steps.length >= LEAST_STEPS_SIZED ? median(steps) : NaN
}

/** Null where every channel is flat. */
function sizeOf(signals: readonly Decoded[], factorOf: (signal: Decoded) => number): Size | null {
  const live = signals.filter(({ values }) => values.some((value) => value !== values[0]))
  const middle = (measure: (values: Float64Array) => number): number =>
    live.map((signal) => measure(signal.values) * Math.abs(factorOf(signal))).sort((a, b) => a - b)[live.length >> 1]
  return live.length > 0 ? { sd: middle(standardDeviation), step: middle(stepOf) } : null
}

const about = (value: number): string => String(Number(value.toPrecision(2)))
const listed = (units: readonly (Unit | null | undefined)[]): string => [...new Set(units)].join(' and ')

/** Decides the unit of signals that state none: their sidecar's, or microvolts if their size allows nothing else. */
function inferUnit(fileName: string, unstated: readonly Decoded[]): { bySidecar: boolean; warnings: string[] } {
  const size = sizeOf(unstated, ({ resolution = 1 }) => resolution)
  const fits = !size || (size.sd >= LEAST_SD_MICROVOLTS && !(size.step > MOST_STEP_MICROVOLTS))
  const sidecarUnits = unstated.map(({ sidecarUnit }) => sidecarUnit)
  if (sidecarUnits.every(Boolean)) {
    // Converters often write V, their own unit in memory, over values that are microvolts.
    const tooLarge = sidecarUnits.every((unit) => unit === 'V' || unit === 'mV')
    if (!(tooLarge && size && fits && size.step >= LEAST_STEP_MICROVOLTS)) return { bySidecar: true, warnings: [] }
    const overruled = `channels.tsv gives ${listed(sidecarUnits)}, but the values look like microvolts and were read as microvolts.`
    return { bySidecar: false, warnings: [overruled] }
  }
  if (size && !fits) {
    const how =
      size.sd < LEAST_SD_MICROVOLTS
        ? `vary by about ${size.sd.toPrecision(2)}, too little`
        : `move by about ${about(size.step)} from one sample to the next, too much`
    throw new Problem(
      'needs-unit',
      `${fileName} does not state its unit, and its values ${how} for microvolts; ${GIVE_UNIT}`,
    )
  }
  const assumed = 'The file does not state its unit; the values were read as microvolts, which matches their size.'
  return { bySidecar: false, warnings: unstated.some((signal) => !signal.usuallyMicrovolts) ? [assumed] : [] }
}

const factorIn = ({ resolution = 1 }: Signal, unit: Unit): number => resolution * MICROVOLTS_IN[unit]

const isAmplifierRange = ({ low, high }: Range): boolean =>
  AMPLIFIER_RAILS_MICROVOLTS.some((rail) => Math.abs(high - rail) < 2 && Math.abs(low + rail) < 2)

function doubtsOf(stated: readonly Decoded[]): string[] {
  // A range that is an amplifier's own bears out the unit, however wild the signal of loose electrodes is.
  const doubtful = stated.filter(({ unit, limits }) => !(unit === 'uV' && limits && isAmplifierRange(limits)))
  const opening = doubtful.map((signal) => ({ ...signal, values: signal.values.subarray(0, MOST_SAMPLES_DOUBTED) }))
  const size = sizeOf(opening, (signal) => factorIn(signal, signal.unit ?? 'uV'))
  const says = `The file states ${listed(stated.map(({ unit }) => unit))}`
  if (size && (size.sd < LEAST_SD_MICROVOLTS / DOUBT_FACTOR || size.step > MOST_STEP_MICROVOLTS * DOUBT_FACTOR)) {
    return [
      `${says}, in which its signal varies by about ${about(size.sd)} µV, unlike EEG; if that is wrong, ${GIVE_UNIT}`,
    ]
  }
  const others = stated.flatMap(({ unit, sidecarUnit }) => (sidecarUnit && sidecarUnit !== unit ? [sidecarUnit] : []))
  return others.length > 0 ? [`${says} and channels.tsv ${listed(others)}; the file's unit was used.`] : []
}

/** A given unit is for the channels that state none. Where all of them do, it can only be meant to correct them. */
function unitsOf(fileName: string, decoded: readonly Decoded[], given?: Unit): { units: Unit[]; warnings: string[] } {
  const unstated = decoded.filter(({ unit }) => unit === null)
  if (given && unstated.length === 0) {
    const others = decoded.map(({ unit }) => unit).filter((unit) => unit !== given)
    const corrected = `The file states ${listed(others)}, but the given unit of ${given} was used.`
    return { units: decoded.map(() => given), warnings: others.length > 0 ? [corrected] : [] }
  }
  if (given) return { units: decoded.map(({ unit }) => unit ?? given), warnings: [] }
  const { bySidecar, warnings } = inferUnit(fileName, unstated)
  return {
    units: decoded.map(({ unit, sidecarUnit }) => unit ?? (bySidecar && sidecarUnit ? sidecarUnit : 'uV')),
    warnings: [...warnings, ...doubtsOf(decoded.filter(({ unit }) => unit !== null))],
  }
}

/** Whether a file's range is where its signal clips. Many writers fit the range to the data, and that is no rail. */
function clipsAt(microvolts: Float64Array, { low, high }: Range): boolean {
  const margin = (high - low) * RAIL_MARGIN
  if (isAmplifierRange({ low, high })) return true
  let run = 0
  for (let i = 0; i < microvolts.length; i++) {
    const value = microvolts[i]
    if (value > low + margin && value < high - margin) run = 0
    else if ((run = value === microvolts[i - 1] ? run + 1 : 1) >= CLIPPED_RUN) return true
  }
  return false
}

/** Turns decoded values into microvolts, in place. */
export function toMicrovolts(
  fileName: string,
  decoded: readonly Decoded[],
  given: Unit | undefined,
): { channels: Channel[]; warnings: string[] } {
  const { units, warnings } = unitsOf(fileName, decoded, given)
  const channels = decoded.map((signal, index): Channel => {
    const { name, values, limits } = signal
    const factor = factorIn(signal, units[index])
    if (factor !== 1) for (let i = 0; i < values.length; i++) values[i] *= factor
    const range = limits && { low: limits.low * factor, high: limits.high * factor }
    return range && clipsAt(values, range)
      ? { name, microvolts: values, rangeMicrovolts: range }
      : { name, microvolts: values }
  })
  return { channels, warnings }
}
