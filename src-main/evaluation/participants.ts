import { type RecordingTime, onDifferentDays } from '@shared/days'
import type { Mark } from '@shared/review'
import type { TaskId } from '@shared/tasks'
import type { DatasetEntry } from '../formats/dataset'
import { type ReadOptions, requireElectrodeNames } from '../formats'
import { crop, type Recording, sampleCount } from '../signal/recording'

export interface SourceRecording {
  task: TaskId
  visit: string
  /** Its BIDS session, which stands for its day where that is not known. */
  session: string | null
  /** A clinician's marks. They shape an enrollment; a probe is judged as the station saw it. */
  marks?: readonly Mark[]
  /** Electrodes that the operator went on without. */
  leftOut?: readonly string[]
  /** Called when needed, so that only one recording's samples are in memory at a time. */
  read(): DatedRecording | Promise<DatedRecording>
}

export interface DatedRecording {
  recording: Recording
  startedAt: string | null
}

export interface Participant {
  label: string
  enroll: SourceRecording[]
  probe: SourceRecording[]
}

/** Of a single visit, the share that enrolls. The rest probes. */
const ENROLLING_SHARE = 0.6

/** The people of a dataset. */
export function participantsOfDataset(
  selected: { enroll: DatasetEntry[]; probe: DatasetEntry[] },
  options: ReadOptions,
): Participant[] {
  const sources = (entries: DatasetEntry[], label: string): SourceRecording[] =>
    entries
      .filter(({ subject }) => subject === label)
      .map((entry) => ({
        task: entry.task,
        visit: entry.session ?? '',
        session: entry.session,
        read: async () => requireElectrodeNames(await entry.read(options)),
      }))
  const labels = new Set([...selected.enroll, ...selected.probe].map(({ subject }) => subject))
  return [...labels].map((label) => ({
    label,
    enroll: sources(selected.enroll, label),
    probe: sources(selected.probe, label),
  }))
}

/**
 * One of the station's own people, from their recordings in order of time. The last day probes the earlier ones;
 * failing that the last visit does, and failing that the end of the only visit.
 */
export function participantOfVisits(
  label: string,
  recordings: readonly (SourceRecording & RecordingTime)[],
): Participant {
  if (recordings.length === 1)
    return { label, enroll: [partOf(recordings[0], 'early')], probe: [partOf(recordings[0], 'late')] }
  const last = recordings[recordings.length - 1]
  const starts = [
    recordings.findIndex((each) => !onDifferentDays(each, last)),
    recordings.findIndex(({ visit }) => visit === last.visit),
  ]
  const start = starts.find((index) => index > 0) ?? Math.max(1, Math.round(ENROLLING_SHARE * recordings.length))
  return { label, enroll: recordings.slice(0, start), probe: recordings.slice(start) }
}

function partOf(source: SourceRecording, part: 'early' | 'late'): SourceRecording {
  return {
    ...source,
    async read() {
      const { recording, startedAt } = await source.read()
      const end = sampleCount(recording)
      const cut = Math.round(ENROLLING_SHARE * end)
      return { recording: crop(recording, part === 'early' ? { start: 0, end: cut } : { start: cut, end }), startedAt }
    },
  }
}
