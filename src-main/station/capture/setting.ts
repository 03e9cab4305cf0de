import type { Cue, CueTexts } from '@shared/protocols/cue'
import type { Recording } from '../../signal/recording'
import type { Stream } from '../live/stream'
import type { PromptPool } from './prompt-pool'
import type { ShownCue } from './stage'

export type TrialCue = Pick<Cue, 'phase' | 'stimulus' | 'seconds' | 'actions' | 'practice'> & Omit<CueTexts, 'title'>

/** What the running of one trial needs. */
export interface TrialSetting {
  stream: Stream
  promptPool: PromptPool
  /** Shows a cue of this trial's task, and resolves when its time is up or it is acted on. */
  present: (cue: TrialCue) => Promise<ShownCue>
  /** Waits for the samples from `start` on. Null if they can no longer be had. */
  record(start: number, seconds: number): Promise<Recording | null>
  faultOf(check: 'trialFault' | 'pictureFault', recording: Recording): Promise<string | null>
}

export const FELL_BEHIND = 'The computer fell behind the signal; close other programs and try again.'
