import type { Stimulus } from '@shared/protocols/cue'
import type { GuidedTask } from '@shared/protocols/protocols'
import { TIMING } from '@shared/protocols/timing'
import { TRIAL_SECONDS } from '@shared/tasks'
import type { Recording } from '../../signal/recording'
import type { PromptPool } from './prompt-pool'
import { FELL_BEHIND, type TrialSetting } from './setting'
import { onsetOf } from './stage'
import type { Fault } from './recorded-trial'

/** Records 10 s of a thought task or of rest, from the frame on which its prompt appeared. */
export async function recordTimedTrial(
  task: Exclude<GuidedTask, 'picture'>,
  setting: TrialSetting,
): Promise<Recording | Fault> {
  const { stream, promptPool } = setting
  if (task === 'rotation') {
    const { action } = await setting.present({
      phase: 'study',
      instruction: 'stage.study',
      stimulus: { kind: 'figure', cubes: promptPool.figure() },
      seconds: TIMING.studySeconds,
      actions: ['ready'],
    })
    if (action) await settle(setting)
  }
  stream.device.cue?.(task)
  const showing = await setting.present({
    phase: 'record',
    instruction: `tasks.${task}.reminder`,
    stimulus: stimulusOf(task, promptPool),
    seconds: TRIAL_SECONDS,
  })
  const recording = await setting.record(onsetOf(showing, stream) ?? showing.takenWhenSent, TRIAL_SECONDS)
  if (!recording) return { fault: FELL_BEHIND }
  const fault = await setting.faultOf('trialFault', recording)
  return fault ? { fault } : { ...recording, markers: [{ atSample: 0, label: task }] }
}

/** Lets the movement of pressing Ready die away. */
export async function settle({ present }: TrialSetting): Promise<void> {
  await present({
    phase: 'settle',
    instruction: 'stage.settle',
    stimulus: { kind: 'fixation' },
    seconds: TIMING.settleSeconds,
  })
}

function stimulusOf(task: GuidedTask, promptPool: PromptPool): Stimulus {
  if (task === 'math') return { kind: 'multiplication', ...promptPool.multiplication() }
  return { kind: task === 'eyes-closed' ? 'eyes-closed' : 'fixation' }
}
