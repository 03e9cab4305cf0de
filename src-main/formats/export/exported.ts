import type { TaskId } from '@shared/tasks'
import type { Recording } from '../../signal/recording'

/** Marks simulated signal inside every export, so that it is never imported as a real person's. */
export const SIMULATED_MARKER = 'simulated signal'

export interface ExportedTrial {
  recording: Recording
  task: TaskId
  /** Counts from 1. */
  visit: number
  /** Counts from 1, among the visit's recordings of this task. */
  run: number
  simulated: boolean
  /** Left out under a pseudonym, since a date can point to a person. */
  recordedAt?: Date
}

export interface ExportedPerson {
  /** A pseudonym, or the ID as it was typed. */
  label: string
  trials: ExportedTrial[]
  mainsHz: number | null
}

export interface ExportedFile {
  /** Relative, with forward slashes, and safe on any system. */
  path: string
  bytes: Uint8Array
  /** For a description that its owner may have edited or renamed: where one of these is there, it stays. */
  unlessPresent?: string[]
}

/** A trial's signal, with a marker at its start that names the task. */
export function withTaskMarker({ recording, task, simulated }: ExportedTrial): Recording {
  const labels = [`task ${task}`, ...(simulated ? [SIMULATED_MARKER] : [])]
  const own = recording.markers.filter(({ atSample, label }) => atSample > 0 || !labels.includes(label))
  return { ...recording, markers: [...labels.map((label) => ({ atSample: 0, label })), ...own] }
}

/** BIDS labels hold letters and digits only. */
export const taskEntity = (task: TaskId): string => `task-${task.replace('-', '')}`
