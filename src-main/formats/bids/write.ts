import { createHash } from 'node:crypto'
import { placeOf } from '@shared/scalp'
import { TASK_TITLES } from '@shared/tasks'
import { continuousSpans, durationSeconds, type Recording } from '../../signal/recording'
import { SIGNAL_FIELD_WIDTHS } from '../edf/header'
import { headerText, writeBdf } from '../edf/write'
import {
  taskEntity,
  withTaskMarker,
  type ExportedFile,
  type ExportedPerson,
  type ExportedTrial,
} from '../export/exported'
import { inertText } from '../safe-text'
import { DATASET_DESCRIPTION, EVENT_COLUMNS, NOT_RECORDED, OTHER_CHANNEL_COUNTS, README } from './descriptions'

const json = (path: string, value: object): ExportedFile => ({
  path,
  bytes: Buffer.from(`${JSON.stringify(value, null, 2)}\n`),
  unlessPresent: [path],
})

const quotedIfNeeded = (text: string): string => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text)

function tsv(path: string, rows: (string | number)[][]): ExportedFile {
  const cell = (value: string | number): string =>
    typeof value === 'number' ? String(value) : quotedIfNeeded(inertText(value.replace(/\p{Cc}/gu, ' ')))
  return { path, bytes: Buffer.from(rows.map((row) => `${row.map(cell).join('\t')}\n`).join('')) }
}

/** A BIDS label holds letters and digits only. One that lost others gets a hash, so that two people never share it. */
function subjectLabel(label: string): string {
  const bare = label.replace(/^sub-/, '')
  const kept = headerText(bare, 40).replace(/[^a-z0-9]/gi, '')
  return kept === bare && kept !== '' ? kept : kept + createHash('sha256').update(label).digest('hex').slice(0, 6)
}

function continuityOf(recording: Recording): object {
  if (recording.gaps.length === 0) return { RecordingType: 'continuous' }
  const lengths = new Set(continuousSpans(recording).map(({ start, end }) => end - start))
  const epoched = lengths.size === 1 && recording.gaps.every((gap) => gap.kind === 'join')
  return epoched
    ? { RecordingType: 'epoched', EpochLength: [...lengths][0] / recording.rateHz }
    : { RecordingType: 'discontinuous' }
}

function trialFiles(subject: string, trial: ExportedTrial, mainsHz: number | null): ExportedFile[] {
  const recording = withTaskMarker(trial)
  const { rateHz, channels, markers } = recording
  const session = `ses-${trial.visit}`
  const stem = `${subject}/${session}/eeg/${subject}_${session}_${taskEntity(trial.task)}_run-${trial.run}`
  return [
    { path: `${stem}_eeg.bdf`, bytes: writeBdf(recording, { code: subject, startedAt: trial.recordedAt }) },
    json(`${stem}_eeg.json`, {
      TaskName: trial.task.replace('-', ''),
      TaskDescription: TASK_TITLES[trial.task],
      SamplingFrequency: rateHz,
      PowerLineFrequency: mainsHz ?? 'n/a',
      EEGReference: 'n/a',
      SoftwareFilters: 'n/a',
      EEGChannelCount: channels.length,
      ...OTHER_CHANNEL_COUNTS,
      EEGPlacementScheme: channels.every(({ name }) => placeOf(name)) ? '10-10' : 'n/a',
      RecordingDuration: durationSeconds(recording),
      ...continuityOf(recording),
      ...NOT_RECORDED,
    }),
    tsv(`${stem}_channels.tsv`, [
      ['name', 'type', 'units'],
      ...channels.map(({ name }) => [headerText(name, SIGNAL_FIELD_WIDTHS.label), 'EEG', 'uV']),
    ]),
    tsv(`${stem}_events.tsv`, [
      ['onset', 'duration', 'sample', 'trial_type'],
      ...markers.map(({ atSample, label, samples = 0 }) => [atSample / rateHz, samples / rateHz, atSample, label]),
    ]),
  ]
}

/** A BIDS dataset of one subject: a session for each visit, and a run for each recording. */
export function bidsFiles({ label, trials, mainsHz }: ExportedPerson): ExportedFile[] {
  const subject = `sub-${subjectLabel(label)}`
  return [
    json('dataset_description.json', DATASET_DESCRIPTION),
    { path: 'README', bytes: Buffer.from(README), unlessPresent: ['README', 'README.md', 'README.rst', 'README.txt'] },
    json(`${subject}/${subject}_events.json`, EVENT_COLUMNS),
    ...trials.flatMap((trial) => trialFiles(subject, trial, mainsHz)),
  ]
}
