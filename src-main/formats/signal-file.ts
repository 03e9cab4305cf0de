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
  /** For files that do not state their unit. */
  unit?: Unit
}

export interface Signal {
  label: string
  /** Microvolts in one unit of the decoded values, or null where the file does not say. */
  scale: number | null
  /** The format's custom, which needs no warning when the values bear it out. */
  usuallyMicrovolts?: boolean
  /** Where the values would clip, in the same unit. */
  limits?: Channel['rangeMicrovolts']
}

/** What every reader gives: the layout of a file's EEG, and a way to decode just the part that is wanted. */
export interface SignalFile {
  format: string
  rateHz: number
  samples: number
  signals: Signal[]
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

export function keepSignals(file: SignalFile, keep: (signal: Signal) => boolean): SignalFile {
  const kept = file.signals.flatMap((signal, index) => (keep(signal) ? [index] : []))
  const original = (picks: readonly number[]): number[] => picks.map((pick) => kept[pick])
  return { ...file, signals: file.signals.filter(keep), decode: (picks, span) => file.decode(original(picks), span) }
}
