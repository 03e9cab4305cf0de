import { basename, dirname, join } from 'node:path'
import { entitiesOf, isBidsRecording, sidecarApplies } from '@shared/bids-names'
import { Problem } from '@shared/problem'
import { PICTURE_MARKER, taskOfLabel } from '@shared/tasks'
import type { Marker } from '../../signal/recording'
import { readBytes, type FileSystem } from '../bytes/source'
import { typedText } from '../safe-text'
import { keepSignals, type SignalFile } from '../signal-file'
import { startTimeOf } from '../start-time'
import { splitCells } from '../text/cells'
import { decodeText } from '../text/encoding'

type Row = Record<string, string | undefined>
interface Sidecar {
  name: string
  text: string
}

const MAX_SIDECAR_BYTES = 64 * 1024 ** 2

/** The recording's folder and those above it, up to the dataset's root, nearest first. */
function foldersOver(path: string): string[] {
  const folders = [dirname(path)]
  while (/^(eeg|ses-.+|sub-.+)$/.test(basename(folders[0]))) folders.unshift(dirname(folders[0]))
  return folders.reverse()
}

/** For each suffix the sidecars that describe a recording, nearest first, as BIDS lets them be inherited. */
async function readSidecars(files: FileSystem, path: string, suffixes: string[]): Promise<Sidecar[][]> {
  const folders = foldersOver(path)
  const listings = await Promise.all(folders.map((folder) => files.list(folder)))
  const read = async (sidecarPath: string): Promise<Sidecar> => {
    const name = basename(sidecarPath)
    const source = await files.open(sidecarPath)
    if (!source || source.size > MAX_SIDECAR_BYTES) {
      throw new Problem('unreadable-file', `The sidecar ${name} is a broken link or over 64 MB; restore or remove it.`)
    }
    return { name, text: decodeText(await readBytes(source)) }
  }
  const pathsOf = (suffix: string): string[] =>
    listings.flatMap((names, level) =>
      names
        .filter((name) => sidecarApplies(name, suffix, basename(path)))
        .sort((a, b) => b.length - a.length)
        .map((name) => join(folders[level], name)),
    )
  return Promise.all(suffixes.map((suffix) => Promise.all(pathsOf(suffix).map(read))))
}

function parseJson({ name, text }: Sidecar): object {
  try {
    return Object(JSON.parse(text)) as object
  } catch (cause) {
    throw new Problem('unreadable-file', `The sidecar ${name} is not valid JSON; correct or remove it.`, { cause })
  }
}

function parseTsv(sidecar: Sidecar | undefined): Row[] {
  const [names, ...rows] = (sidecar?.text ?? '')
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
    .map((line) => splitCells(line, '\t').map(typedText))
  return rows.map((cells) => Object.fromEntries(names.map((name, index) => [name.toLowerCase(), cells[index]])))
}

/** Onsets are in the recording's time, which runs on through the samples that a file's gaps lost. */
function eventMarkers(rows: Row[], { rateHz, gaps }: SignalFile): Marker[] {
  const events = rows
    .map((row) => ({
      tick: Math.round(Number(row.onset || NaN) * rateHz),
      label: [row.trial_type, row.value].find((text) => text && text !== 'n/a') ?? 'event',
    }))
    .filter(({ tick }) => Number.isFinite(tick))
    .sort((a, b) => a.tick - b.tick)
  let [next, lost, floor] = [0, 0, -Infinity]
  return events.map(({ tick, label }) => {
    for (; next < gaps.length && gaps[next].atSample <= tick - lost; next++) {
      lost += gaps[next].lostSamples ?? 0
      floor = gaps[next].atSample
    }
    return { atSample: Math.max(floor, tick - lost), label }
  })
}

/** The recording's own `acq_time`, or else its session's. */
function acquisitionTime(name: string, scans: Sidecar | undefined, sessions: Sidecar | undefined): string | null {
  const scan = parseTsv(scans).find(({ filename = '' }) => filename.split(/[\\/]/).at(-1) === name)
  const session = parseTsv(sessions).find((row) => row.session_id === `ses-${entitiesOf(name).ses}`)
  return startTimeOf(scan?.acq_time ?? '') ?? startTimeOf(session?.acq_time ?? '')
}

/** Adds what a BIDS recording's sidecars know: its time, epoch joins, events, and which channels are EEG. */
export async function withSidecars(file: SignalFile, files: FileSystem, path: string): Promise<SignalFile> {
  if (!isBidsRecording(basename(path))) return file
  const suffixes = ['eeg.json', 'events.tsv', 'channels.tsv', 'scans.tsv', 'sessions.tsv']
  const [jsons, events, channels, scans, sessions] = await readSidecars(files, path, suffixes)
  const facts = Object.assign({}, ...jsons.reverse().map(parseJson)) as Record<string, unknown>
  const gaps = [...file.gaps]
  const markers = [...file.markers, ...eventMarkers(parseTsv(events[0]), file)]
  const warnings = [...file.warnings]

  const statedHz = Number(facts.SamplingFrequency)
  if (Math.abs(statedHz / file.rateHz - 1) > 0.001) {
    warnings.push(`The sidecar gives ${statedHz} Hz and the file ${file.rateHz} Hz; the file's rate was used.`)
  }
  if (facts.RecordingType === 'epoched') {
    const epoch = Math.round(Number(facts.EpochLength) * file.rateHz)
    if (!(epoch > 1) && gaps.length === 0) {
      throw new Problem(
        'unreadable-file',
        `The sidecar of ${basename(path)} calls it epoched but gives no usable EpochLength; add that, in seconds.`,
      )
    }
    const unmarkedPictures =
      taskOfLabel(entitiesOf(basename(path)).task) === 'picture' && !markers.some((m) => m.label === PICTURE_MARKER)
    for (let atSample = 0; epoch > 1 && atSample < file.samples; atSample += epoch) {
      gaps.push({ atSample, lostSamples: null, kind: 'join' })
      if (unmarkedPictures) markers.push({ atSample, label: PICTURE_MARKER })
    }
  }

  const types = new Map(parseTsv(channels[0]).map((row) => [row.name, row.type?.toUpperCase()]))
  const startedAt = acquisitionTime(basename(path), scans[0], sessions[0]) ?? file.startedAt
  return keepSignals({ ...file, gaps, markers, warnings, startedAt }, ({ label }) =>
    ['EEG', 'N/A'].includes(types.get(label) ?? 'EEG'),
  )
}
