import { isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { MAX_CHANNELS } from '@shared/transfer'
import type { Marker } from '../../signal/recording'
import type { ByteSource } from '../bytes/source'
import { isEegLabel, isNumberedLabel, isTriggerLabel, numberedLabel } from '../labels'
import { checkChannelCount, checkValueCount } from '../limits'
import { needsRate, quoted } from '../refusals'
import { decodeFrom, type ReadOptions, type Signal, type SignalFile } from '../signal-file'
import { startTimeOfStamps } from '../start-time'
import { isComment, splitCells, type Delimiter } from '../text/cells'
import { lineBatches } from '../text/lines'
import { decimalMarkOf, isNoValue, isNumber, numberBetween } from '../text/numbers'
import { triggerWatcher } from '../triggers'
import { parseHeading, statedRateHz, statedUnit } from './heading'
import type { Outline } from './outline'
import { isClockHeading, secondsInUnitOf } from './plain-layout'
import { timingOf } from './timing'

export interface ChannelRow {
  heading: string | null
  values: Float64Array
}

/** Rows longer than any cap, or rows that each start with another electrode, are channels and not samples. */
export function hasChannelRows({ header, rows, width }: Outline): boolean {
  const leads = rows.map((row) => parseHeading(row[0]).label)
  if (leads.filter(isScalpElectrode).length > rows.length / 2) return new Set(leads).size === leads.length
  return width > MAX_CHANNELS + 2 && rows.length < width && !header?.slice(1).some((cell) => cell && !isNumber(cell))
}

/** Every line from `skipLines` on that holds numbers, each perhaps after a heading. */
export async function readChannelRows(
  source: ByteSource,
  delimiter: Delimiter,
  skipLines: number,
): Promise<ChannelRow[]> {
  const rows: ChannelRow[] = []
  let [lineNumber, total] = [0, 0]
  for await (const batch of lineBatches(source)) {
    for (const line of batch) {
      if (++lineNumber <= skipLines || isComment(line)) continue
      const cells = splitCells(line, delimiter)
      while (cells.at(-1) === '') cells.pop()
      if (cells.filter(isNumber).length < 2 || cells.slice(1, 4).every((c) => !isNumber(c) && !isNoValue(c))) continue
      const heading = isNumber(cells[0]) || isNoValue(cells[0]) ? null : (cells.shift() ?? null)
      const mark = decimalMarkOf(cells.slice(0, 1000)) ?? ','
      const values = Float64Array.from(cells, (cell, at) => {
        const value = numberBetween(cell, 0, cell.length, mark)
        if (!Number.isNaN(value) || isNoValue(cell)) return value
        throw new Problem(
          'unreadable-file',
          `Line ${lineNumber} of ${source.name} has ${quoted(cell)} as value ${at + 1}, which is not a number; correct it.`,
        )
      })
      checkChannelCount(source.name, rows.push({ heading, values }))
      checkValueCount(source.name, (total += values.length))
    }
  }
  return rows
}

/** EEGLAB's export has its times in the first row, under the heading Time or under none. */
function timeRowAmong(rows: ChannelRow[]): ChannelRow | undefined {
  const [first, second] = rows
  if (second?.heading && !first.heading && Number.isNaN(first.values[0])) {
    return (rows[0] = { heading: 'Time', values: first.values.subarray(1) })
  }
  // Its heading may be in any language, but no EEG climbs evenly.
  const climbs = ({ values }: ChannelRow): boolean =>
    values.length > 20 &&
    values.subarray(1, 21).every((value, i) => Math.abs((value - values[i]) / (values[1] - values[0]) - 1) < 0.1)
  const headed = rows.filter(({ heading }) => heading && !isScalpElectrode(heading) && !isNumberedLabel(heading))
  return headed.find((row) => isClockHeading(row.heading ?? '') || (row === first && climbs(row)))
}

function markersOf(rows: readonly ChannelRow[]): Marker[] {
  const markers: Marker[] = []
  for (const { heading, values } of rows) if (isTriggerLabel(heading ?? '')) values.forEach(triggerWatcher(markers))
  return markers
}

/** A table with a row for each channel, as MATLAB, EEGLAB and NumPy save a matrix. */
export async function openChannelRows(source: ByteSource, outline: Outline, options: ReadOptions): Promise<SignalFile> {
  const all = await readChannelRows(source, outline.delimiter, outline.skipLines)
  const time = timeRowAmong(all)
  const stated = statedRateHz(outline.preamble)
  if (!time && (stated ?? options.rateHz) === undefined) {
    throw needsRate(source.name, 'has a row for each channel and does not state its sample rate')
  }
  const rows = all.filter((row) => row !== time && isEegLabel(row.heading ?? ''))
  const signals = rows.map(({ heading }, index): Signal => {
    const { label, unit = statedUnit(outline.preamble) } = parseHeading(heading ?? numberedLabel(index))
    return { label, unit: unit ?? null, leftOut: /^(total|sum|mean|average)$/i.test(label) ? 'other' : undefined }
  })
  const lengths = all.map(({ values }) => values.length)
  if (new Set(lengths).size > 1) {
    throw new Problem(
      'unreadable-file',
      `The channels of ${source.name} have from ${Math.min(...lengths)} to ${Math.max(...lengths)} values, so the ` +
        'file is cut off or damaged; copy it again, or delete the short row.',
    )
  }
  const times = time?.values ?? new Float64Array()
  const startedAt = startTimeOfStamps(times)
  const timing = timingOf(
    source.name,
    { times, clockIsText: false, counts: new Float64Array() },
    { statedRateHz: stated, clock: { unitSeconds: secondsInUnitOf(time?.heading ?? '') } },
    options.rateHz,
  )
  return {
    format: 'Table of channel rows',
    ...timing,
    startedAt,
    samples: lengths[0] ?? 0,
    signals,
    markers: markersOf(all),
    decode: decodeFrom(rows.map(({ values }) => values)),
  }
}
