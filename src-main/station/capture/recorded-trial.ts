import type { Origin } from '@shared/source'
import type { TaskId } from '@shared/tasks'
import type { Recording } from '../../signal/recording'

/** A recording on its way into an enrollment or a decision. */
export interface RecordedTrial {
  recording: Recording
  task: TaskId
  measuredRateHz?: number | null
  /** Of live signal. */
  origin?: Origin | null
  /** The time that a file states. */
  startedAt?: string | null
  /** Electrodes that the operator went on without. */
  leftOut?: string[]
}

/** Why a trial could not be used, in a sentence for the operator. */
export interface Fault {
  fault: string
}
