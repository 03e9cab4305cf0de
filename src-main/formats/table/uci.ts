import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { PICTURE_MARKER } from '@shared/tasks'
import type { ByteSource } from '../bytes/source'
import { checkChannelCount, checkValueCount } from '../limits'
import { quoted } from '../refusals'
import { decodeFrom, type SignalFile } from '../signal-file'
import { isComment, splitCells } from '../text/cells'
import { lineBatches } from '../text/lines'
import { isNoValue, parseNumber } from '../text/numbers'
import type { Outline } from './outline'

/** The database's files give 3.906 ms a sample, which is this rate, rounded. */
const RATE_HZ = 256
const TRIAL_SAMPLES = 256
/** With every value in a row of its own, a trial that is nearly all holes is no trial. */
const LEAST_ROWS_PER_TRIAL = 16

/** Where the trial, channel, sample and value stand: first in the database's files, later in its CSV copies. */
export function uciColumn({ rows, header }: Outline): number | null {
  const first = Math.max(0, header?.findIndex((cell) => /^trial.?number$/i.test(cell)) ?? 0)
  const fits = (row: string[]): boolean =>
    /^\d+$/.test(row[first]) && isScalpElectrode(row[first + 1] ?? '') && /^\d+$/.test(row[first + 2] ?? '')
  return rows.filter(fits).length > rows.length / 2 ? first : null
}

/** Trials of the UCI EEG Database: one second from a picture's onset, as rows of trial, channel, sample and µV. */
export async function openUciTrials(source: ByteSource, outline: Outline, first: number): Promise<SignalFile> {
  const trials = new Map<string, number>()
  const channels = new Map<string, { label: string; byTrial: Float64Array[] }>()
  let [lineNumber, rows] = [0, 0]
  const add = (line: string): void => {
    if (++lineNumber <= outline.skipLines || isComment(line)) return
    const [trial = '', label = '', sample = '', cell = ''] = splitCells(line, outline.delimiter).slice(first)
    // X, Y and nd are not places on the scalp.
    if (!isScalpElectrode(label) || cell === '') return
    const value = parseNumber(cell.replace(',', '.'), '.')
    const wrong = !/^\d+$/.test(sample) || Number(sample) >= TRIAL_SAMPLES || (Number.isNaN(value) && !isNoValue(cell))
    if (!trials.has(trial)) trials.set(trial, trials.size)
    if (!channels.has(electrodeKey(label))) channels.set(electrodeKey(label), { label, byTrial: [] })
    checkChannelCount(source.name, channels.size)
    checkValueCount(source.name, channels.size * trials.size * TRIAL_SAMPLES)
    if (wrong || (trials.size * channels.size - 128) * LEAST_ROWS_PER_TRIAL > ++rows) {
      throw new Problem(
        'unreadable-file',
        `Line ${lineNumber} of ${source.name}, ${quoted(line)}, is not a sample of a one-second trial; download the file again.`,
      )
    }
    const { byTrial } = channels.get(electrodeKey(label))!
    const values = (byTrial[trials.get(trial)!] ??= new Float64Array(TRIAL_SAMPLES).fill(NaN))
    values[Number(sample)] = value
  }
  for await (const batch of lineBatches(source)) batch.forEach(add)

  const samples = trials.size * TRIAL_SAMPLES
  const columns = [...channels.values()].map(({ byTrial }) => {
    const values = new Float64Array(samples).fill(NaN)
    byTrial.forEach((trial, index) => values.set(trial, index * TRIAL_SAMPLES))
    return values
  })
  const onsets = [...trials.values()].map((index) => index * TRIAL_SAMPLES)
  return {
    format: 'UCI trial',
    rateHz: RATE_HZ,
    samples,
    signals: [...channels.values()].map(({ label }) => ({ label, unit: 'uV' })),
    gaps: onsets.map((atSample) => ({ atSample, lostSamples: null, kind: 'join' })),
    markers: onsets.map((atSample) => ({ atSample, label: PICTURE_MARKER })),
    warnings: [],
    task: 'picture',
    decode: decodeFrom(columns),
  }
}
