import type { TextKey } from '@shared/languages/messages'
import type { GuidedTask } from '@shared/protocols/protocols'
import { EXAMPLES } from '@shared/protocols/scripts'
import { PICTURES_PER_PRACTICE } from '@shared/protocols/timing'
import { recordPictureBlock } from './picture-block'
import type { TrialSetting } from './setting'
import { recordTimedTrial, settle } from './timed-trial'

/** What the subject of an interactive capture has been told so far. It is plain data, so that a lock can keep it. */
export interface Briefing {
  introduced: boolean
  explained: GuidedTask[]
}

/** Explains a task with its example, and lets the subject practise it until they are ready. */
export async function explain(task: GuidedTask, setting: TrialSetting): Promise<void> {
  let note: TextKey = `tasks.${task}.example`
  for (;;) {
    const { action } = await setting.present({
      phase: 'instruct',
      instruction: `tasks.${task}.instruction`,
      note,
      stimulus: EXAMPLES[task],
      seconds: null,
      actions: ['ready', 'practice'],
    })
    if (action === 'ready') return settleBefore(task, setting)
    note = (await practise(task, setting)) ? 'stage.practiceGood' : 'stage.practicePoor'
  }
}

/** Gives only whether the signal would have been usable. The signal itself is dropped. */
async function practise(task: GuidedTask, setting: TrialSetting): Promise<boolean> {
  const practice: TrialSetting = { ...setting, present: (cue) => setting.present({ ...cue, practice: true }) }
  await settleBefore(task, practice)
  const result = await (task === 'picture'
    ? recordPictureBlock(practice, PICTURES_PER_PRACTICE)
    : recordTimedTrial(task, practice))
  setting.stream.device.cue?.(null)
  return !('fault' in result)
}

/** Rotation settles after the study of its figure instead. */
async function settleBefore(task: GuidedTask, setting: TrialSetting): Promise<void> {
  if (task !== 'rotation') await settle(setting)
}
