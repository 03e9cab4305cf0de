import { TRIAL_SECONDS } from '../tasks'
import type { GuidedTask, Protocol } from './protocols'

/** Seconds of signal, so a source that runs fast runs the protocol fast. */
export const TIMING = {
  instructSeconds: 6,
  /** For a task that has been explained. It is also the time to blink. */
  remindSeconds: 3,
  /** After Ready, so that the movement of pressing it is not recorded. */
  settleSeconds: 1.5,
  studySeconds: 30,
  /** After the last trial, in which it can still be redone. */
  closingSeconds: 5,
  restSeconds: 2,
  pictureIntervalSeconds: 5.1,
  questionSeconds: 6,
} as const

export const PICTURE_MILLISECONDS = 300
export const PICTURES_PER_BLOCK = 10
export const PICTURES_PER_PRACTICE = 3

/** What someone who knows the tasks is expected to take to press Ready, and to study a figure. */
export const PRACTISED_PACE = { readySeconds: 1.5, studySeconds: 5 } as const

function stepSeconds(task: GuidedTask, index: number, steps: readonly GuidedTask[]): number {
  const isNew = steps.indexOf(task) === index
  const told = isNew ? PRACTISED_PACE.readySeconds : TIMING.remindSeconds
  if (task === 'rotation') return told + PRACTISED_PACE.studySeconds + TIMING.settleSeconds + TRIAL_SECONDS
  const before = told + (isNew ? TIMING.settleSeconds : 0)
  if (task !== 'picture') return before + TRIAL_SECONDS + (task === 'eyes-closed' ? TIMING.restSeconds : 0)
  return before + PICTURES_PER_BLOCK * TIMING.pictureIntervalSeconds + TIMING.questionSeconds + TIMING.restSeconds
}

/** How long a protocol takes someone who knows the tasks, without retakes. */
export function protocolSeconds({ steps }: Protocol): number {
  return steps.map(stepSeconds).reduce((sum, seconds) => sum + seconds, PRACTISED_PACE.readySeconds)
}
