import type { Language } from '../languages'
import { type TextKey, englishOf } from '../languages/messages'
import type { GuidedTask } from './protocols'

export type Cube = [x: number, y: number, z: number]

/** What the stage draws in its middle. */
export type Stimulus =
  | { kind: 'none' }
  | { kind: 'fixation' }
  | { kind: 'multiplication'; left: number; right: number }
  | { kind: 'figure'; cubes: Cube[] }
  | { kind: 'blackboard' }
  | { kind: 'letter' }
  | { kind: 'eyes-closed' }
  | { kind: 'example-picture' }
  /** The subject's own signal at these electrodes, from `stage.traces` events. */
  | { kind: 'own-signal'; electrodes: string[]; rateHz: number }
  /** Shown for PICTURE_MILLISECONDS, counted in frames, then replaced by the fixation cross. */
  | { kind: 'picture'; picture: string }
  /** Which of these was in the block just shown? */
  | { kind: 'question'; choices: string[] }

export const CUE_ACTIONS = ['ready', 'practice', 'skip'] as const
export type CueAction = (typeof CUE_ACTIONS)[number]

/** One thing for the subject to do. It holds no signal, score or name. */
export interface Cue {
  id: number
  /** A tone marks the start and the end of `record`. Only an interactive capture has `introduce` and `settle`. */
  phase: 'wait' | 'introduce' | 'instruct' | 'study' | 'settle' | 'record' | 'picture' | 'question' | 'rest' | 'done'
  task: GuidedTask | null
  /** In English. `texts` names the same words in every language, and a further `note`. */
  title: string
  instruction: string
  texts: CueTexts
  language: Language
  stimulus: Stimulus
  /** Null for a cue without a countdown. */
  seconds: number | null
  /** What `stage.act` may do. Each action ends the cue. */
  actions?: CueAction[]
  /** Set on the cues of a practice, which is not kept. */
  practice?: boolean
  /** The trial under way, counted from 1. */
  trial: { number: number; of: number } | null
}

export interface CueTexts {
  title: TextKey
  instruction?: TextKey
  note?: TextKey
}

export type CueWords = Pick<Cue, 'title' | 'instruction' | 'texts'>

export function wordsOf(texts: CueTexts): CueWords {
  return { title: englishOf(texts.title), instruction: texts.instruction ? englishOf(texts.instruction) : '', texts }
}
