import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Span } from '@shared/span'

/** A break in time between samples `atSample - 1` and `atSample`. Missing samples are absent, never filled in. */
export interface Gap {
  atSample: number
  /** Null where the length of the break is unknown. */
  lostSamples: number | null
  /** `lost` is a fault; `join` is where epochs or trials were put end to end. */
  kind: 'lost' | 'join'
}

export interface Marker {
  atSample: number
  label: string
  /** How long an exported annotation lasts. */
  samples?: number
}

export interface Channel {
  name: string
  microvolts: Float64Array
  /** The values at which the amplifier or the file format clips, where known. */
  rangeMicrovolts?: { low: number; high: number }
}

/** Unfiltered EEG. Plain data, so that it crosses threads. All channels have the same length. */
export interface Recording {
  rateHz: number
  channels: Channel[]
  /** In order of time. */
  gaps: Gap[]
  markers: Marker[]
}

export function sampleCount(recording: Recording): number {
  return recording.channels[0]?.microvolts.length ?? 0
}

export function durationSeconds(recording: Recording): number {
  return sampleCount(recording) / recording.rateHz
}

export function channelNames(recording: Recording): string[] {
  return recording.channels.map((channel) => channel.name)
}

/** The stretches between gaps. No filter or window may reach across two of them. */
export function continuousSpans(recording: Recording): Span[] {
  const edges = [0, ...recording.gaps.map((gap) => gap.atSample), sampleCount(recording)]
  return edges
    .slice(1)
    .map((end, index) => ({ start: edges[index], end }))
    .filter(({ start, end }) => end > start)
}

/** Windows of `length` samples, `step` apart, that lie whole inside `span`. */
export function windowsIn(span: Span, length: number, step: number = length): Span[] {
  const windows: Span[] = []
  for (let start = span.start; start + length <= span.end; start += step) windows.push({ start, end: start + length })
  return windows
}

/** A part of a recording. It shares the samples' memory. */
export function crop(recording: Recording, { start, end }: Span): Recording {
  const shifted = <T extends { atSample: number }>(item: T): T => ({ ...item, atSample: item.atSample - start })
  return {
    rateHz: recording.rateHz,
    channels: recording.channels.map((channel) => ({
      ...channel,
      microvolts: channel.microvolts.subarray(start, end),
    })),
    gaps: recording.gaps.filter(({ atSample }) => atSample > start && atSample < end).map(shifted),
    markers: recording.markers.filter(({ atSample }) => atSample >= start && atSample < end).map(shifted),
  }
}

/** Recordings of the same channels and rate end to end, with a join between each two. */
export function joinRecordings(parts: readonly Recording[]): Recording {
  const total = parts.reduce((sum, part) => sum + sampleCount(part), 0)
  const channels = parts[0].channels.map((channel) => ({ ...channel, microvolts: new Float64Array(total) }))
  const joined: Recording = { rateHz: parts[0].rateHz, channels, gaps: [], markers: [] }
  let offset = 0
  for (const part of parts) {
    if (offset > 0) joined.gaps.push({ atSample: offset, lostSamples: null, kind: 'join' })
    for (const gap of part.gaps) joined.gaps.push({ ...gap, atSample: gap.atSample + offset })
    for (const marker of part.markers) joined.markers.push({ ...marker, atSample: marker.atSample + offset })
    part.channels.forEach((channel, index) => channels[index].microvolts.set(channel.microvolts, offset))
    offset += sampleCount(part)
  }
  return joined
}

export function missingElectrodes(recording: Recording, electrodes: readonly string[]): string[] {
  return missingFrom(channelNames(recording), electrodes)
}

export function missingFrom(names: readonly string[], electrodes: readonly string[]): string[] {
  return electrodes.filter((electrode) => indexOfElectrode(names, electrode) < 0)
}

/** Refuses, by name, the electrodes that are not among `names`. */
export function requireElectrodes(names: readonly string[], electrodes: readonly string[]): void {
  const missing = missingFrom(names, electrodes)
  if (missing.length === 0) return
  throw new Problem(
    'missing-electrode',
    `The signal has no ${missing.join(', ')} (it has ${names.join(', ')}); ` +
      `record with ${missing.length > 1 ? 'those electrodes' : 'that electrode'} or correct the electrode names.`,
  )
}

/** The named electrodes in the order asked for. */
export function pickElectrodes(recording: Recording, electrodes: readonly string[]): Recording {
  const names = channelNames(recording)
  requireElectrodes(names, electrodes)
  return { ...recording, channels: electrodes.map((name) => recording.channels[indexOfElectrode(names, name)]) }
}
