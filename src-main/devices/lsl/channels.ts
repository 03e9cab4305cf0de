import type { StreamChoice } from '@shared/devices'
import { isScalpElectrode } from '@shared/electrodes'
import type { Problem } from '@shared/problem'
import { MAX_CHANNELS } from '@shared/transfer'
import { MICROVOLTS_IN, unitOf, type Unit } from '@shared/units'
import { chooseChannels, type ChannelChoice } from '../../formats/channel-choice'
import { isEegLabel, numberedLabel } from '../../formats/labels'
import { MIN_RATE_HZ } from '../../formats/limits'
import type { ChannelDescription, Description } from './description'
import { streamProblem, subjectOf } from './problems'
import { FORMATS, isNumeric } from './protocol'

export interface StreamChannel extends ChannelDescription {
  index: number
}

/** The channels that are read, and how. */
export interface ChannelPlan {
  picks: { index: number; name: string; microvoltsPerValue: number }[]
  notices: string[]
}

export type Naming = Pick<StreamChoice, 'montage' | 'unit'> & { channels?: string[] }

const MAX_RATE_HZ = 16_384
/** 256 channels at 2,048 Hz. The station keeps a minute of them in memory. */
const MAX_VALUES_PER_SECOND = 2 ** 19

const EEG_TYPE = /eeg|exg/i
const OTHER_TYPE = /audio|video|gaze|eye|mocap|gyro|orient|nirs|meg|imped|quality|fft|band|telemetry/i
/** MNE-LSL states a unit as its power of ten. */
const UNIT_OF_POWER = new Map<string, Unit>([
  ['0', 'V'],
  ['-3', 'mV'],
  ['-6', 'uV'],
  ['-9', 'nV'],
])

export const statedUnit = ({ unit }: ChannelDescription): Unit | undefined => unitOf(unit) ?? UNIT_OF_POWER.get(unit)

const isOtherType = (type: string): boolean => !EEG_TYPE.test(type) && (OTHER_TYPE.test(type) || !isEegLabel(type))

/** Why a stream cannot be EEG, as far as its short description tells. */
export function refusalOf(stream: Description): Problem | null {
  const { rateHz, format, channelCount } = stream
  const refuse = (what: string): Problem => streamProblem(stream, `${what}; choose a stream of raw EEG`, 'bad-input')
  if (rateHz === 0) return refuse('is irregular: it has no sample rate, like a stream of markers')
  if (!isNumeric(format)) return refuse(format === 'string' ? 'holds text' : 'has values of an unknown format')
  if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
    return refuse(`has ${rateHz} samples a second, and EEG is read at ${MIN_RATE_HZ} to ${MAX_RATE_HZ} Hz`)
  }
  if (channelCount === 0) return refuse('has no channels')
  if (channelCount <= MAX_CHANNELS) return null
  return streamProblem(stream, `has ${channelCount} channels and the limit is ${MAX_CHANNELS}; send fewer`, 'too-large')
}

export function noEeg(stream: Description): Problem {
  return streamProblem(stream, `has no EEG channel (its type is "${stream.type}"); choose another`, 'bad-input')
}

/** Parts a stream's channels by their types, labels and units. One of which nothing is said counts as EEG. */
export function sortChannels(stream: Description): { all: StreamChannel[]; eeg: StreamChannel[]; leftOut: string[] } {
  const blank = { label: '', type: '', unit: '', scalingFactor: null }
  const all = Array.from({ length: stream.channelCount }, (_, index) => ({
    ...(stream.channels[index] ?? blank),
    index,
  }))
  const someAreTyped = all.some(({ type }) => EEG_TYPE.test(type))
  const someAreVoltages = all.some(statedUnit)
  const isEeg = (channel: StreamChannel): boolean => {
    const { label, type, unit } = channel
    if (!isEegLabel(label) || isOtherType(type) || (someAreTyped && type && !EEG_TYPE.test(type))) return false
    if (isScalpElectrode(label)) return true
    return (EEG_TYPE.test(type) || !isOtherType(stream.type)) && !(someAreVoltages && unit && !statedUnit(channel))
  }
  const leftOut = all.filter((channel) => !isEeg(channel)).map(({ label, index }) => label || numberedLabel(index))
  return { all, eeg: all.filter(isEeg), leftOut }
}

/** By the same rules as a file's. */
export function nameChannels(
  stream: Description,
  channels: readonly StreamChannel[],
  naming: Naming = {},
): ChannelChoice {
  const labels = channels.map(({ label }) => label)
  return chooseChannels(subjectOf(stream), labels, naming)
}

/** Names and scales the EEG channels from the stream's description, and asks for what that lacks. */
export function planChannels(stream: Description, { montage, channels, unit }: Naming): ChannelPlan {
  const { all, eeg, leftOut } = sortChannels(stream)
  if (eeg.length === 0) throw noEeg(stream)
  const candidates = montage?.length === all.length ? all : eeg
  if (montage && montage.length !== candidates.length) {
    const cause = `has ${eeg.length} EEG channels and the montage names ${montage.length}`
    throw streamProblem(stream, `${cause}; give one name for each, with - for a channel to leave out`, 'needs-montage')
  }
  if (!montage && !nameChannels(stream, candidates).namesKnown) {
    const also = unit || eeg.every(statedUnit) ? '' : ', and give their unit (--unit V, mV or uV)'
    const advice = `name its ${eeg.length} EEG channels in order (--montage A,B,...)${also}`
    throw streamProblem(stream, `does not say where its electrodes are; ${advice}`, 'needs-montage')
  }
  const chosen = nameChannels(stream, candidates, { montage, channels })
  const kept = chosen.picks.map(({ index, name }) => ({ ...candidates[index], name }))
  if (kept.length * stream.rateHz > MAX_VALUES_PER_SECOND) {
    const cause = `has ${kept.length} channels at ${stream.rateHz} Hz, and the limit is 256 channels at 2,048 Hz`
    throw streamProblem(stream, `${cause}; lower the rate in its app, or leave channels out`, 'too-large')
  }
  const isOverruled = unit && kept.some((channel) => (statedUnit(channel) ?? unit) !== unit)
  return {
    picks: kept.map((each) => ({
      index: each.index,
      name: each.name,
      microvoltsPerValue: scaleOf(stream, each, unit),
    })),
    notices: [
      ...(leftOut.length > 0 && candidates === eeg ? [`Left out, as not EEG: ${leftOut.join(', ')}.`] : []),
      ...(isOverruled ? [`The stream states another unit; its values are read as ${unit}, as you chose.`] : []),
      ...chosen.warnings,
    ],
  }
}

function scaleOf(stream: Description, channel: ChannelDescription, given: Unit | undefined): number {
  const unit = given ?? statedUnit(channel)
  if (!unit) {
    const cause = channel.unit
      ? `gives its unit as "${channel.unit}", which is not a voltage`
      : 'does not state its unit'
    throw streamProblem(stream, `${cause}; give the unit (--unit V, mV or uV)`, 'needs-unit')
  }
  // Apps that send floats have applied the factor already, whatever they state.
  const isCounts = isNumeric(stream.format) && FORMATS[stream.format].largest !== undefined
  return MICROVOLTS_IN[unit] * ((isCounts && channel.scalingFactor) || 1)
}
