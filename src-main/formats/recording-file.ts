import { Problem } from '@shared/problem'
import type { Span } from '@shared/span'
import type { TaskId } from '@shared/tasks'
import type { Recording } from '../signal/recording'
import { chooseChannels, needsMontage } from './channel-choice'
import { doubledWarnings } from './doubled'
import { SIMULATED_MARKER } from './export/exported'
import { checkChannelCount, checkRate, checkValueCount, MAX_MARKERS } from './limits'
import { noEeg } from './refusals'
import { toMicrovolts } from './scaling'
import type { ReadOptions, Signal, SignalFile } from './signal-file'
import { timelineIn, withoutMissing } from './timeline'

export interface RecordingFile {
  /** The file's name, without its folder. */
  name: string
  recording: Recording
  format: string
  /** What the user should know about how the file was read. */
  warnings: string[]
  task: TaskId
  /** When the recording began, in ISO 8601; null where the file does not say. */
  startedAt: string | null
  /** False where the channels are only numbered and no montage was given. */
  namesKnown: boolean
  /** True for an export of simulated signal, which must never pass for a real person's. */
  simulated: boolean
  /** The file's own labels of all its EEG channels: what a montage names, in order. */
  labels: string[]
  /** The channels that reading it `asLabelled` gives, where they are others. */
  labelledNames?: string[]
}

function spanOf(name: string, { samples, rateHz }: SignalFile, { startSeconds = 0, seconds }: ReadOptions): Span {
  if (!(startSeconds >= 0) || !(seconds === undefined || seconds > 0)) {
    throw new Problem(
      'bad-input',
      'The part to read is not a stretch of time; give a start from 0 and a length above 0.',
    )
  }
  if (samples === 0) throw new Problem('too-little-signal', `${name} holds no samples; record or export it again.`)
  const start = Math.round(startSeconds * rateHz)
  if (start >= samples) {
    throw new Problem(
      'too-little-signal',
      `${name} lasts ${(samples / rateHz).toFixed(1)} s, so nothing follows second ${startSeconds}; start earlier.`,
    )
  }
  return { start, end: Math.min(samples, start + Math.max(1, Math.round((seconds ?? Infinity) * rateHz))) }
}

/** Decodes the part of an opened file that `options` ask for, by the same rules for every format. */
export async function decodeRecording(
  name: string,
  file: SignalFile,
  task: TaskId,
  options: ReadOptions,
): Promise<RecordingFile> {
  const { format, rateHz, signals } = file
  if (signals.length === 0) throw noEeg(name, [])
  checkChannelCount(name, signals.length)
  checkRate(name, rateHz)
  const { picks, warnings: naming, ...names } = chooseChannels(name, signals, options)
  const span = spanOf(name, file, options)
  checkValueCount(name, picks.length * (span.end - span.start))

  const indices = picks.map((pick) => pick.index)
  const values = await file.decode(indices, span)
  // One channel without values would take every sample from the others.
  const empty = indices.filter((_, position) => values[position].every(Number.isNaN))
  if (empty.length > 0 && empty.length < indices.length && !options.channels?.length) {
    const marked = signals.map((signal, index): Signal =>
      empty.includes(index) ? { ...signal, leftOut: 'empty' } : signal,
    )
    return decodeRecording(name, { ...file, signals: marked }, task, options)
  }
  const { columns, gaps, markers, dropped } = withoutMissing(values, timelineIn(file, span))
  if (columns[0].length === 0) {
    throw new Problem(
      'too-little-signal',
      `${name} has no moment at which every channel has a value; choose only the complete channels (--channels).`,
    )
  }
  const decoded = picks.map(({ index, name }, position) => ({ ...signals[index], name, values: columns[position] }))
  const { channels, warnings: scaling } = toMicrovolts(name, decoded, options.unit)

  const warnings = [...file.warnings, ...naming, ...scaling, ...doubledWarnings(columns, rateHz)]
  if (file.markers.length >= MAX_MARKERS) warnings.push('Markers beyond the first million may be left out.')
  if (dropped > 0) warnings.push(`Samples at which a channel has no value were left out as gaps (${dropped}).`)
  if (options.rateHz !== undefined && Math.abs(options.rateHz / rateHz - 1) > 1e-6) {
    warnings.push(`The file states ${rateHz} Hz, so the given rate of ${options.rateHz} Hz was not used.`)
  }
  const simulated = file.markers.some(({ label }) => label === SIMULATED_MARKER)
  const startedAt = file.startedAt ?? null
  return {
    name,
    simulated,
    startedAt,
    recording: { rateHz, channels, gaps, markers },
    format,
    warnings,
    task,
    ...names,
  }
}

/** Asks for a montage where channels are only numbered: templates are made and compared by electrode. */
export function requireElectrodeNames(file: RecordingFile): RecordingFile {
  if (!file.namesKnown) throw needsMontage(file.name, file.labels.length)
  return file
}
