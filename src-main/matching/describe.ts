import { electrodesIn } from '@shared/electrodes'
import type { LeftOutElectrode } from '@shared/quality'
import type { Mark } from '@shared/review'
import type { Span } from '@shared/span'
import type { TaskId } from '@shared/tasks'
import type { DescribedTrial, Method, Setup } from '../methods/method'
import { gateByTrial } from '../quality'
import {
  channelNames,
  durationSeconds,
  missingFrom,
  pickElectrodes,
  type Recording,
  sampleCount,
} from '../signal/recording'
import { resampleRecording, resampleSpans } from '../signal/resample'
import { requireEnoughElectrodes, maxElectrodesLeftOut } from './left-out'

export interface Signal {
  recording: Recording
  task: TaskId
  visit: string
  /** A clinician's marks, which overrule the quality gate. */
  marks?: readonly Mark[]
  /** Electrodes that the operator went on without. A method that needs them all judges them as it finds them. */
  leftOut?: readonly string[]
}

export interface TimedTrial extends DescribedTrial {
  /** The length of the recording, refused parts included. */
  seconds: number
}

export type Description = { keptSeconds: number; refusedSeconds: number } & (
  { usable: true; trial: TimedTrial; leftOut: LeftOutElectrode[] } | { usable: false; reason: string }
)

/** Describes a recording of any length for enrollment. Throws a Problem where it lacks too many electrodes. */
export function describeForEnrollment(method: Method, setup: Setup, signal: Signal): Description {
  return describe(method, setup, signal, 1)
}

/** Describes one trial that is to be scored. */
export function describeProbe(method: Method, setup: Setup, signal: Signal): Description {
  return describe(method, setup, signal, method.minimumRows.probe)
}

function describe(method: Method, setup: Setup, signal: Signal, fewestRows: number): Description {
  const maxLeftOut = maxElectrodesLeftOut(method, setup)
  const absent = missingFrom(channelNames(signal.recording), setup.electrodes)
  requireEnoughElectrodes(method, setup, channelNames(signal.recording))
  const given = [
    ...absent.map((name) => ({ name, cause: 'absent' })),
    ...missingFrom(absent, electrodesIn(setup.electrodes, signal.leftOut)).map((name) => ({
      name,
      cause: 'set aside by the operator',
    })),
  ].slice(0, maxLeftOut)
  const wanted = missingFrom(
    given.map(({ name }) => name),
    setup.electrodes,
  )
  const present = pickElectrodes(signal.recording, wanted)
  const seconds = durationSeconds(present)
  const refusal = (reason: string): Description => ({ usable: false, reason, keptSeconds: 0, refusedSeconds: seconds })

  const gated = gateByTrial(present, signal.marks, method.conversion ? maxLeftOut - given.length : null)
  if ('reason' in gated) return refusal(gated.reason)
  const { excluded } = gated
  // The setup's own spelling, which need not be the recording's.
  const leftOut = [...given, ...gated.leftOut].map(({ name, cause }) => ({
    name: electrodesIn(setup.electrodes, [name])[0],
    cause,
  }))
  const names = electrodesIn(
    setup.electrodes,
    leftOut.map(({ name }) => name),
  )
  const recording = pickElectrodes(present, missingFrom(names, wanted))
  const refusedSeconds = samplesIn(excluded, sampleCount(recording)) / recording.rateHz
  const keptSeconds = seconds - refusedSeconds

  const trial =
    method.readsAnyRate || recording.rateHz === setup.rateHz
      ? { recording, excluded }
      : {
          recording: resampleRecording(recording, setup.rateHz),
          excluded: resampleSpans(excluded, recording, setup.rateHz),
        }
  const described = method.describe(trial, setup)
  const unknown =
    described.length > 0 && names.length > 0 ? unknownFeatures(method, setup, names, described[0].length) : 0
  const rows = described.filter((row) => countNotFinite(row) === unknown)
  if (rows.length < fewestRows) {
    return refusal(
      `Too little clean, unbroken signal is left to judge (${keptSeconds.toFixed(1)} of ${seconds.toFixed(1)} s are clean); ` +
        `record a whole trial while the subject keeps still.`,
    )
  }
  const { task, visit } = signal
  return { usable: true, trial: { task, visit, rows, seconds, leftOut: names }, leftOut, keptSeconds, refusedSeconds }
}

function samplesIn(spans: readonly Span[], total: number): number {
  return spans.reduce((sum, { start, end }) => sum + Math.max(0, Math.min(end, total) - Math.max(start, 0)), 0)
}

function unknownFeatures(method: Method, setup: Setup, leftOut: string[], length: number): number {
  return countNotFinite(method.conversion?.(setup, setup, leftOut).row(new Float64Array(length)) ?? [])
}

function countNotFinite(row: ArrayLike<number>): number {
  let count = 0
  for (let i = 0; i < row.length; i++) if (!Number.isFinite(row[i])) count++
  return count
}
