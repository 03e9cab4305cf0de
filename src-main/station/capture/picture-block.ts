import { PICTURES_PER_BLOCK, TIMING } from '@shared/protocols/timing'
import { PICTURE_EPOCH_SECONDS, PICTURE_MARKER } from '@shared/tasks'
import { type Recording, joinRecordings } from '../../signal/recording'
import { FELL_BEHIND, type TrialSetting } from './setting'
import { onsetOf } from './stage'
import type { Fault } from './recorded-trial'

const DECOYS = 2

/** Shows pictures until `count` have a clean second after them, then checks that the subject was looking. */
export async function recordPictureBlock(
  setting: TrialSetting,
  count = PICTURES_PER_BLOCK,
): Promise<Recording | Fault> {
  const epochs: Recording[] = []
  const pictures: string[] = []
  let replaced = 0
  while (epochs.length < count) {
    const picture = setting.promptPool.picture()
    const epoch = await recordPicture(picture, setting)
    if ('fault' in epoch) {
      // When as many pictures are spoiled as a block holds, going on will not help.
      if (++replaced > count) return epoch
    } else {
      epochs.push(epoch)
      pictures.push(picture)
    }
  }
  const block = joinRecordings(epochs)
  const label = (await isRecognised(pictures, setting)) ? 'recognition-passed' : 'recognition-missed'
  return { ...block, markers: [...block.markers, { atSample: block.channels[0].microvolts.length - 1, label }] }
}

async function recordPicture(picture: string, setting: TrialSetting): Promise<Recording | Fault> {
  const { stream } = setting
  stream.device.cue?.('picture')
  const showing = await setting.present({
    phase: 'picture',
    stimulus: { kind: 'picture', picture },
    seconds: TIMING.pictureIntervalSeconds,
  })
  if (showing.frame?.dropped !== 0) {
    return { fault: 'The display did not show the pictures on time; keep the stage in view, and close other programs.' }
  }
  const onset = onsetOf(showing, stream)
  // A gap anywhere near leaves the onset's sample in doubt.
  if (onset === null || stream.buffer.gapsFrom(showing.sentAtSample).length > 0) {
    return { fault: 'Samples were lost around the pictures; move the board nearer to its receiver.' }
  }
  const epoch = await setting.record(onset, PICTURE_EPOCH_SECONDS)
  if (!epoch) return { fault: FELL_BEHIND }
  const marked = { ...epoch, markers: [{ atSample: 0, label: PICTURE_MARKER }] }
  const fault = await setting.faultOf('pictureFault', marked)
  return fault ? { fault } : marked
}

async function isRecognised(pictures: readonly string[], { promptPool, present }: TrialSetting): Promise<boolean> {
  const seen = promptPool.random.pick(pictures)
  const { answer } = await present({
    phase: 'question',
    instruction: 'stage.question',
    stimulus: { kind: 'question', choices: promptPool.random.shuffled([seen, ...promptPool.decoys(DECOYS)]) },
    seconds: TIMING.questionSeconds,
  })
  await present({
    phase: 'rest',
    instruction: answer === seen ? 'stage.recognised' : 'stage.missed',
    stimulus: { kind: 'none' },
    seconds: TIMING.restSeconds,
  })
  return answer === seen
}
