import { electrodeKey, isScalpElectrode } from '@shared/electrodes'
import { unitOf } from '@shared/units'
import { isEegLabel, isNumberedLabel, numberedLabel } from '../labels'
import { quoted } from '../refusals'
import { leadingSite } from '../site-names'
import { isClockTime, isNumber, parseNumber, roughNumber } from '../text/numbers'
import { parseHeading, rateInHeading, statedRateHz, statedUnit } from './heading'
import { isUnixTime, type ClockColumn, type EegColumn, type Layout } from './layout'
import type { Outline } from './outline'

const CLOCK =
  /^(unix|lsl|elapsed|date)?[ _.-]?(time|zeit|temps|tiempo|tempo|t|ts|(milli)?seconds?|secs?|ms)([ _.-]?stamps?)?($|[^a-z0-9])/i
const COUNTER =
  /^(eeg\.)?(sample|packet|package|row)?[ _.-]?(index|idx|counter|count|number|num|no|nr|n|id|samples?|#)$/i
/** A device's own count, which shows losses where a number of the row would not. */
const DEVICE_COUNTER = /^(eeg\.)?(sample|packet|package)?[ _.-]?(counter|cnt|seq(uence)?([ _]?(number|no))?)$/i
const CODES = /^(sti[ _]?\d*|trg|(trig(ger)?|event|marker|stim)[ _.-]?(\d+|id|code|value|channel))$/i
const MARKER = /^(marker([ _]?(\d+|channel|valueint))?s?|events?|annotations?|trig(ger)?s?|stim(ulus)?|elements)$/i
const FIVE_PERCENT_PLACE = /^[A-Z]{1,3}(\d{1,2}h?|z)$/i
const TIME_UNITS: [RegExp, number][] = [
  [/(^|[^a-z])(ms|msecs?|millis(econds?)?)($|[^a-z])/i, 1e-3],
  [/[^a-z]([uµμ]s|microseconds?)($|[^a-z])/i, 1e-6],
  [/[^a-z](ns|nanoseconds?)($|[^a-z])/i, 1e-9],
  [/(^|[^a-z])(s|secs?|seconds?)($|[^a-z])/i, 1],
]

export const isClockHeading = (label: string): boolean => CLOCK.test(label)
export const secondsInUnitOf = (heading: string): number | undefined =>
  TIME_UNITS.find(([pattern]) => pattern.test(heading))?.[1]

export const cellsOf = ({ rows }: Outline, column: number): string[] => rows.map((row) => row[column] ?? '')
const mostly = (cells: string[], test: (cell: string) => boolean): boolean =>
  cells.filter(test).length > cells.length / 2

/** What a column without a heading is, if its values only ever climb: no EEG does so for long. */
function climbingKind(cells: string[]): 'counter' | 'clock' | null {
  if (mostly(cells, isClockTime)) return 'clock'
  const values = cells.map((cell) => parseNumber(cell.replace(',', '.'), '.'))
  const steps = values.slice(1).map((value, index) => value - values[index])
  if (steps.filter((step) => step === 1).length > 0.9 * steps.length) return 'counter'
  if (values.every(isUnixTime)) return 'clock'
  const even = steps.filter((step) => step > steps[0] / 2 && step < steps[0] * 2)
  return steps.length >= 20 && even.length > 0.95 * steps.length && steps.every((step) => step >= 0) ? 'clock' : null
}

function isBipolar(label: string): boolean {
  const ends = label.replace(/^EEG\s*/i, '').split('-')
  return ends.length === 2 && ends.every(isScalpElectrode)
}

/** Whether rows that began as wide as the header go on with one more cell, a code. A slip would not last. */
function hasLateColumn({ header, rows }: Outline): boolean {
  const width = header?.length ?? NaN
  const from = rows.findIndex((row) => row.length > width)
  const later = rows.slice(from)
  return (
    from > 0 && later.length >= 3 && later.every((row) => row.length === width + 1 && /^\d+(\.0+)?$/.test(row[width]))
  )
}

/** A table of any origin: columns are known by their headings, or else by what their values do. */
export function plainLayout(outline: Outline): Layout {
  const { header, units, preamble, width } = outline
  const headings = Array.from({ length: header?.length ?? width }, (_, column) => parseHeading(header?.[column] ?? ''))
  const columns = headings.map((_, column) => column)
  const unheaded = (column: number): boolean => /^(\d*|unnamed: \d+)$/i.test(headings[column].label)
  // A time column may be headed in any language.
  const timed = headings.some(({ label }) => CLOCK.test(label))
  const unknown = (column: number): boolean =>
    unheaded(column) || (!timed && column === 0 && !isScalpElectrode(headings[0].label))
  const kinds = columns.map((column) => (unknown(column) ? climbingKind(cellsOf(outline, column)) : null))
  const readable = (column: number): boolean => mostly(cellsOf(outline, column), (c) => isNumber(c) || isClockTime(c))

  const clocks = columns.filter((c) => kinds[c] === 'clock' || (CLOCK.test(headings[c].label) && readable(c)))
  // A time of day may only be the Unix time beside it, without its date.
  const unix = clocks.find((column) => mostly(cellsOf(outline, column), (cell) => isUnixTime(roughNumber(cell))))
  const clockAt = unix !== undefined && mostly(cellsOf(outline, clocks[0]), isClockTime) ? unix : clocks.at(0)
  const counterAt =
    columns.find((column) => DEVICE_COUNTER.test(headings[column].label)) ??
    columns.find((column) => COUNTER.test(headings[column].label)) ??
    columns.find((c) => kinds[c] === 'counter')
  const markerColumns = columns.filter((column) => [MARKER, CODES].some((kind) => kind.test(headings[column].label)))
  const late = hasLateColumn(outline)
  const clockOf = (column: number): ClockColumn => ({
    column,
    unitSeconds: secondsInUnitOf(`${headings[column].label} ${units?.[column] ?? ''}`),
  })

  const voltages = columns.flatMap((column): EegColumn[] => {
    const { label, unit = unitOf(units?.[column] ?? '') ?? statedUnit(preamble) } = headings[column]
    const other = kinds[column] || CLOCK.test(label) || COUNTER.test(label) || MARKER.test(label) || !isEegLabel(label)
    if (other || !(isScalpElectrode(label) || mostly(cellsOf(outline, column), isNumber))) return []
    return [{ column, label, unit: unit ?? null }]
  })
  // Beside electrodes or numbered channels, a column like "age" or "class" is no voltage.
  const looksLikeEeg = ({ label, column }: EegColumn): boolean =>
    isScalpElectrode(label) ||
    isBipolar(label) ||
    (label !== '' && isNumberedLabel(label)) ||
    headings[column].unit !== undefined
  const placed = voltages.some(({ label }) => isScalpElectrode(label))
  const recognised = voltages.filter(
    (eeg) =>
      looksLikeEeg(eeg) || (placed && /\d|z$/i.test(eeg.label) && FIVE_PERCENT_PLACE.test(electrodeKey(eeg.label))),
  )
  const isSited = ({ label }: EegColumn): boolean => isScalpElectrode(leadingSite(label))
  const sited = voltages.some(isSited)
  const eeg =
    recognised.length > 0
      ? recognised
      : voltages.map((each): EegColumn => (sited && !isSited(each) ? { ...each, leftOut: 'other' } : each))
  const leftOut = voltages
    .filter(({ column }) => !eeg.some((kept) => kept.column === column))
    .map(({ label }) => quoted(label))

  return {
    format: 'Table',
    eeg: eeg.map((column, index) => (unheaded(column.column) ? { ...column, label: numberedLabel(index) } : column)),
    clock: clockAt === undefined ? undefined : clockOf(clockAt),
    counter: counterAt === undefined ? undefined : { column: counterAt },
    markerColumns: late ? [...markerColumns, columns.length] : markerColumns,
    unheadedColumns: Number(late),
    statedRateHz: statedRateHz(preamble) ?? rateInHeading(header?.[clockAt ?? -1] ?? ''),
    warnings: leftOut.length > 0 ? [`Columns that name no electrode were left out: ${leftOut.join(', ')}.`] : [],
  }
}
