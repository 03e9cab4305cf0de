import { describePerson } from '@main/evaluation/described-person'
import { runFold } from '@main/evaluation/fold'
import { type Participant, participantsOfDataset, type SourceRecording } from '@main/evaluation/participants'
import { summarise } from '@main/evaluation/summary'
import { openDataset, selectEnrollAndProbe } from '@main/formats/dataset'
import { fusion } from '@main/methods/fusion'
import { channelNames, crop, type Recording, sampleCount } from '@main/signal/recording'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { dataPath } from './shared-folder'

export interface Row {
  dataset: string
  enroll: string
  probe: string
  channels?: string
}

export const arithmeticRow = (channels?: string): Row => ({
  dataset: 'arithmetic',
  enroll: 'task-baseline',
  probe: 'task-math',
  channels,
})
export const ARITHMETIC_ROWS = ['C3,C4,P3,P4,O1,O2', 'Fp1,Fp2,C3,C4,T5,T6,O1,O2', undefined].map(arithmeticRow)
export const HEADBAND_ROW: Row = { dataset: 'headband', enroll: 'run-1', probe: 'run-2' }
export const DEFAULT_EIGHT_ROW = arithmeticRow(DEFAULT_MONTAGE.join())
export const EMOTIV_ROW: Row = { dataset: 'emotiv', enroll: 'run-1', probe: 'run-2,run-3,run-4' }
export const daysRow = (enroll: string, probe: string): Row => ({ dataset: 'days', enroll, probe })

export const titleOf = ({ dataset, enroll, probe, channels }: Row) =>
  `${dataset} ${enroll} > ${probe}, ${channels ?? 'all electrodes'}`

/** The same source, with its samples changed as they are read. */
export const changed = (source: SourceRecording, change: (recording: Recording) => Recording): SourceRecording => ({
  ...source,
  async read() {
    const dated = await source.read()
    return { ...dated, recording: change(dated.recording) }
  },
})

export const withFlat =
  (...electrodes: string[]) =>
  (recording: Recording): Recording => ({
    ...recording,
    channels: recording.channels.map((channel) =>
      electrodes.includes(channel.name) ? { ...channel, microvolts: channel.microvolts.map(() => 0) } : channel,
    ),
  })

export const firstSeconds = (seconds: number) => (recording: Recording) =>
  crop(recording, { start: 0, end: Math.min(sampleCount(recording), seconds * recording.rateHz) })

/** Describes a row's people once, so that they can be dealt into folds in many ways. */
export async function describeRow(
  { dataset, enroll, probe, channels }: Row,
  alter: (person: Participant, position: number) => Participant = (person) => person,
) {
  const selected = selectEnrollAndProbe(await openDataset(dataPath(dataset)), enroll, probe)
  const participants = participantsOfDataset(selected, { channels: channels?.split(',') }).map(alter)
  const { recording: sample } = await participants[0].enroll[0].read()
  const { setup } = fusion.setUp(channelNames(sample), sample.rateHz)
  const people: Awaited<ReturnType<typeof describePerson>>[] = []
  for (const participant of participants) people.push(await describePerson(fusion, setup, participant))
  const measure = (order = people, mostTrials?: number) =>
    summarise(
      order,
      [0, 1, 2].flatMap((fold) => runFold(fusion, setup, order, fold, 0.01, mostTrials) ?? []),
      0.01,
    )
  return { setup, people, measure }
}
