import type { Span } from '@shared/span'
import type { TaskId } from '@shared/tasks'
import type { Unit } from '@shared/units'
import type { Channel, Gap, Marker } from '../signal/recording'

export interface ReadOptions {
  /** The electrodes to keep, in this order. */
  channels?: readonly string[]
  /** Counted in signal, so that gaps take no time. */
  startSeconds?: number
  seconds?: number
  /** A name for each EEG channel, in file order. `-`, or a name like EOG, leaves that channel out. */
  montage?: readonly string[]
  /** For files that do not state their rate. */
  rateHz?: number
  /** For files that do not state their unit, or state a wrong one. */
  unit?: Unit
  /** Keeps the channels that would be left out, and names each by its label alone, as version 1.0 enrolled them. */
  asLabelled?: boolean
}

/** `other` is a channel that turned out to be no EEG. */
export type LeftOutReason = 'other' | 'bad' | 'empty'

export interface Signal {
  label: string
  /** The electrode, where a sidecar or the format knows better than the label. */
  name?: string
  /** Why it is read only when it is asked for. */
  leftOut?: LeftOutReason
  /** Its place among all of the file's channels, where that is not its place among `signals`. */
  position?: number
  /** Null where the file does not say. */
  unit: Unit | null
  /** How many of that unit one step of the decoded values is; 1 unless given. */
  resolution?: number
  sidecarUnit?: Unit
  /** The format's custom, which needs no warning when the values bear it out. */
  usuallyMicrovolts?: boolean
  /** Where the decoded values would clip. */
  limits?: Channel['rangeMicrovolts']
}

/** What every reader gives: the layout of a file's EEG, and a way to decode just the part that is wanted. */
export interface SignalFile {
  format: string
  rateHz: number
  samples: number
  signals: Signal[]
  /** How many channels of any kind the file holds, where `signals` is not all of them. */
  allChannels?: number
  gaps: Gap[]
  markers: Marker[]
  warnings: string[]
  /** Where the format itself implies one. */
  task?: TaskId
  /** When the recording began, where the file says. */
  startedAt?: string | null
  /** New arrays, which the caller may change. A value that the file lacks is NaN. */
  decode(signals: readonly number[], span: Span): Promise<Float64Array[]>
}

/** `decode` for a reader that had to parse every value to learn the layout. It hands its arrays over. */
export function decodeFrom(columns: readonly Float64Array[]): SignalFile['decode'] {
  const part = (values: Float64Array, { start, end }: Span): Float64Array =>
    end - start === values.length ? values : values.slice(start, end)
  return (signals, span) => Promise.resolve(signals.map((index) => part(columns[index], span)))
}

export function keepSignals(file: SignalFile, keep: (signal: Signal, index: number) => boolean): SignalFile {
  const kept = file.signals.flatMap((signal, index) => (keep(signal, index) ? [index] : []))
  const original = (picks: readonly number[]): number[] => picks.map((pick) => kept[pick])
  return {
    ...file,
    signals: kept.map((index) => ({ position: index, ...file.signals[index] })),
    allChannels: file.allChannels ?? file.signals.length,
    decode: (picks, span) => file.decode(original(picks), span),
  }
}
