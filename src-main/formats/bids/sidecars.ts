import { basename, dirname, join } from 'node:path'
import { entitiesOf, isBidsRecording, SIDECAR_SUFFIXES, sidecarApplies } from '@shared/bids-names'
import { Problem } from '@shared/problem'
import { PICTURE_MARKER, taskOfLabel } from '@shared/tasks'
import type { Marker } from '../../signal/recording'
import { readBytes, type FileSystem } from '../bytes/source'
import { quoted } from '../refusals'
import type { SignalFile } from '../signal-file'
import { isIsoTime, startTimeOf } from '../start-time'
import { decodeText } from '../text/encoding'
import { decimalMarkOf, parseNumber } from '../text/numbers'
import { sampleAtTick } from '../timeline'
import { withChannelTable } from './channel-table'
import { rowsOf, type Row, type Sidecar } from './tsv'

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

/** A table's rows. One that lacks its key column does not stop a recording from being read. */
function tableOf(sidecar: Sidecar | undefined, column: string, warnings: string[]): Row[] {
  const rows = rowsOf(sidecar, column)
  if (!rows) warnings.push(`The sidecar ${sidecar?.name} has no column "${column}", so it was not used.`)
  return rows ?? []
}

/** Onsets are in the recording's time, which runs on through the samples that a file's gaps lost. */
function eventMarkers(events: readonly Row[], { rateHz, gaps }: SignalFile): Marker[] {
  const sampleOf = sampleAtTick(gaps)
  return events.flatMap(({ onset = '', trial_type: type, value }) => {
    const tick = Math.round(parseNumber(onset.normalize('NFKC'), decimalMarkOf([onset]) ?? ',') * rateHz)
    return Number.isFinite(tick) ? [{ atSample: sampleOf(tick), label: type ?? value ?? 'event' }] : []
  })
}

/** The recording's own `acq_time` and its session's, as they are written. */
function acquisitionTimes(name: string, scans: readonly Row[], sessions: readonly Row[]): string[] {
  const same = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase()
  const scan = scans.find(({ filename }) => same(filename?.split(/[\\/]/).at(-1), name))
  const session = sessions.find((row) => same(row.session_id, `ses-${entitiesOf(name).ses}`))
  return [scan, session].flatMap((row) => row?.acq_time ?? [])
}

/** Adds what a BIDS recording's sidecars know: its time, epoch joins, events, and its channels. */
export async function withSidecars(file: SignalFile, files: FileSystem, path: string): Promise<SignalFile> {
  if (!isBidsRecording(basename(path))) return file
  const [jsons, events, channels, scans, sessions] = await readSidecars(files, path, SIDECAR_SUFFIXES)
  const facts = Object.assign({}, ...jsons.reverse().map(parseJson)) as Record<string, unknown>
  const gaps = [...file.gaps]
  const warnings = [...file.warnings]
  const eventRows = tableOf(events[0], 'onset', warnings)
  const placed = eventMarkers(eventRows, file)
  const markers = [...file.markers, ...placed]
  if (placed.length < eventRows.length) {
    warnings.push(`Events whose onset is not a number were left out (${eventRows.length - placed.length}).`)
  }

  const statedHz = Number(facts.SamplingFrequency)
  if (Math.abs(statedHz / file.rateHz - 1) > 0.001) {
    warnings.push(`The sidecar gives ${statedHz} Hz and the file ${file.rateHz} Hz; the file's rate was used.`)
  }
  if (/^\s*epoched\b/i.test(String(facts.RecordingType).normalize('NFKC'))) {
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

  const times = acquisitionTimes(
    basename(path),
    tableOf(scans[0], 'filename', warnings),
    tableOf(sessions[0], 'session_id', warnings),
  )
  const unread = times.find((time) => !isIsoTime(time))
  if (unread) warnings.push(`The acq_time ${quoted(unread)} was not used; write it like 2026-03-02T09:30:00.`)
  const channelRows = tableOf(channels[0], 'name', warnings)
  const startedAt = times.map(startTimeOf).find(Boolean) ?? file.startedAt
  return withChannelTable(basename(path), { ...file, gaps, markers, warnings, startedAt }, channelRows)
}
