import type { Stimulus } from '@shared/protocols/cue'
import type { GuidedTask } from '@shared/protocols/protocols'
import { SCRIPTS } from '@shared/protocols/scripts'
import { TIMING } from '@shared/protocols/timing'
import { TRIAL_SECONDS } from '@shared/tasks'
import type { Recording } from '../../signal/recording'
import type { PromptDeck } from './prompt-deck'
import { FELL_BEHIND, type TrialSetting } from './setting'
import { onsetOf } from './stage'
import type { Fault } from './take'

/** Records 10 s of a thought task or of rest, from the frame on which its prompt appeared. */
export async function recordTimedTrial(task: GuidedTask, setting: TrialSetting): Promise<Recording | Fault> {
  const { stream, deck } = setting
  if (task === 'rotation') {
    await setting.present({
      phase: 'study',
      instruction: 'Study this figure until you could picture it with your eyes shut.',
      stimulus: { kind: 'figure', cubes: deck.figure() },
      seconds: TIMING.studySeconds,
    })
  }
  stream.device.cue?.(task)
  const showing = await setting.present({
    phase: 'record',
    instruction: SCRIPTS[task].reminder,
    stimulus: stimulusOf(task, deck),
    seconds: TRIAL_SECONDS,
  })
  const recording = await setting.record(onsetOf(showing, stream) ?? showing.takenWhenSent, TRIAL_SECONDS)
  if (!recording) return { fault: FELL_BEHIND }
  const fault = await setting.faultOf('trialFault', recording)
  return fault ? { fault } : { ...recording, markers: [{ atSample: 0, label: task }] }
}

function stimulusOf(task: GuidedTask, deck: PromptDeck): Stimulus {
  if (task === 'math') return { kind: 'multiplication', ...deck.multiplication() }
  return { kind: task === 'eyes-closed' ? 'eyes-closed' : 'fixation' }
}
