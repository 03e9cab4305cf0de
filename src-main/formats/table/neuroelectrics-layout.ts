import { Problem } from '@shared/problem'
import { unitOf } from '@shared/units'
import { median } from '../../signal/statistics'
import type { FileSystem } from '../bytes/source'
import { companionOf, descriptionIn } from '../companions'
import { numberedLabel } from '../labels'
import { parseNumber, roughNumber } from '../text/numbers'
import type { EegColumn, Layout } from './layout'
import type { Outline } from './outline'

const CHANNEL_COUNTS = [32, 20, 8]
/** Three of the accelerometer and one external input may lie between the EEG and the trigger. */
const SENSOR_COLUMNS = [0, 1, 3, 4]
const RATE_HZ = 500
/** Only in nanovolts does EEG move by more than this from sample to sample. */
const LEAST_STEP = 500

/** The cells of a row, without the empty one that a delimiter at its end makes. */
const filledWidth = (row: readonly string[]): number => row.length - Number(row.at(-1) === '')

function looksLikeNanovolts({ rows }: Outline, channels: number): boolean {
  const values = rows.map((row) => row.slice(0, channels).map(Number))
  const steps = values.slice(1).flatMap((row, at) => row.map((value, column) => Math.abs(value - values[at][column])))
  return (
    steps.filter(Number.isInteger).length > 0.9 * steps.length && median(steps.filter(Number.isFinite)) > LEAST_STEP
  )
}

/** An .easy file holds nanovolts, perhaps sensors, a trigger and Unix milliseconds. Its header is the .info file. */
export async function neuroelectricsLayout(outline: Outline, files: FileSystem, path: string): Promise<Layout | null> {
  const row = outline.rows[outline.rows.length >> 1]
  const width = filledWidth(row)
  const stamp = roughNumber(row[width - 1])
  if (outline.header || !(stamp > 1e12 && stamp < 5e12)) return null

  const stored = await companionOf(files, path, undefined, ['info'])
  const info = stored ? await descriptionIn(stored) : ''
  const fact = (key: string): string => new RegExp(`^[\\s"]*${key}\\s*:[ \\t]*([^\\s"]+)`, 'im').exec(info)?.[1] ?? ''
  const stated = Number(fact('Number of EEG channels'))
  const channels = stated || CHANNEL_COUNTS.find((count) => SENSOR_COLUMNS.includes(width - 2 - count))
  if (!channels || !(stated || /\.easy(\.gz)?$/i.test(path) || looksLikeNanovolts(outline, channels))) return null
  if (!SENSOR_COLUMNS.includes(width - 2 - channels)) {
    throw new Problem(
      'unreadable-file',
      `${stored?.name} states ${channels} channels, which does not fit rows of ${width} cells; ` +
        'keep each .easy with its own .info.',
    )
  }
  const unit = unitOf(fact('EEG units')) ?? 'nV'
  // The other columns stay among the signals, since a montage may count them.
  const eeg = Array.from({ length: width - 1 }, (_, column): EegColumn => {
    const label = numberedLabel(column)
    return column < channels
      ? { column, label, unit, name: fact(`Channel ${column + 1}`) || undefined }
      : { column, label, unit, leftOut: 'other' }
  })
  return {
    format: 'Neuroelectrics',
    eeg,
    clock: { column: width - 1, unitSeconds: 1e-3 },
    markerColumns: [width - 2],
    statedRateHz: parseNumber(fact('EEG sampling rate'), '.') || undefined,
    deviceRatesHz: [RATE_HZ],
    warnings: [],
  }
}
