import { Problem } from '@shared/problem'
import type { Gap, Marker } from '../../signal/recording'
import { checkValueCount } from '../limits'
import { quoted } from '../refusals'
import { typedText } from '../safe-text'
import { isComment, RowCursor } from '../text/cells'
import { GrowingColumn } from '../text/growing-column'
import {
  decimalMarkOf,
  isClockTime,
  isNoValue,
  isNumber,
  parseNumber,
  secondsOfDay,
  type DecimalMark,
} from '../text/numbers'
import { copyFinder } from './copied-rows'
import type { Layout } from './layout'
import type { Outline } from './outline'
import { cellsOf } from './plain-layout'

/** Between the labels of markers that share a row. */
export const MARKER_SEPARATOR = ' | '

function markOf(fileName: string, outline: Outline, columns: readonly number[]): DecimalMark {
  const cells = columns.flatMap((column) => cellsOf(outline, column))
  const mark = decimalMarkOf(cells)
  const other = mark === ',' ? '.' : ','
  const unclear = cells.find((cell) => cell.includes(other) && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(cell))
  // Beside 0.983, 7.327 is no thousand, whatever mark the other rows use.
  const mixed = unclear && cells.some((cell) => cell.replace('-', '').startsWith(`0${other}`))
  if (mark && !mixed) return mark
  if (!mark && (outline.delimiter === ';' || cells.every((cell) => cell.includes(',') || !isNumber(cell)))) return ','
  const example = quoted(unclear ?? cells.find((cell) => cell.includes(',')) ?? '')
  throw new Problem(
    'unreadable-file',
    `In ${fileName} the ${other === ',' ? 'comma' : 'point'} of ${example} could mark decimals or ` +
      'thousands; save the numbers with a decimal point and no thousands separator.',
  )
}

/** The columns that only rows without EEG fill: those of other sensors, which have their own pace. */
function sensorColumnsOf({ rows, width }: Outline, eegColumns: readonly number[]): number[] {
  const samples = rows.filter((row) => eegColumns.some((column) => isNumber(row[column] ?? '')))
  const unused = (column: number): boolean => samples.every((row) => isNoValue(row[column] ?? ''))
  return [...Array(width).keys()].filter((column) => !eegColumns.includes(column) && unused(column))
}

/** Gathers the wanted columns of a table, row by row. */
export class RowCollector {
  samples = 0
  readonly values: GrowingColumn[]
  readonly times = new GrowingColumn()
  readonly counts = new GrowingColumn()
  readonly markers: Marker[] = []
  readonly gaps: Gap[] = []
  readonly clockIsText: boolean
  /** The lines that hold words and no samples. */
  readonly noteLines: number[] = []
  interpolated = 0
  repeated = 0

  private readonly row: RowCursor
  private readonly current: Float64Array
  private readonly mark: DecimalMark
  private readonly clockMark: DecimalMark
  private readonly lastLabels: string[] = []
  private readonly leastWidth: number
  private readonly isCopy: ReturnType<typeof copyFinder>
  private readonly sensorColumns: number[]
  private wasInterpolated = false

  constructor(
    private readonly fileName: string,
    private readonly outline: Outline,
    private readonly layout: Layout,
    private readonly columns: readonly number[],
  ) {
    const clockCells = layout.clock ? cellsOf(outline, layout.clock.column) : []
    const eegColumns = layout.eeg.map(({ column }) => column)
    this.row = new RowCursor(outline.delimiter)
    this.values = columns.map(() => new GrowingColumn())
    this.current = new Float64Array(columns.length)
    this.mark = markOf(fileName, outline, eegColumns)
    this.clockMark = decimalMarkOf(clockCells) ?? ','
    this.clockIsText = clockCells.some(isClockTime)
    // A program that has no value for the last columns may not write their delimiters either.
    this.leastWidth =
      Math.max(0, ...layout.eeg.flatMap(({ column, leftOut }) => (leftOut === 'empty' ? [] : column))) + 1
    this.isCopy = copyFinder(outline, layout)
    this.sensorColumns = sensorColumnsOf(outline, eegColumns)
  }

  add(line: string, lineNumber: number): void {
    const { row, columns, current, layout } = this
    row.moveTo(line)
    let read = 0
    for (let i = 0; i < columns.length; i++) if (!Number.isNaN((current[i] = row.number(columns[i], this.mark)))) read++
    const time = this.time()
    const whole = read === columns.length && !Number.isNaN(time) && row.width >= this.leastWidth
    if (!whole && !this.holdsSample(line, lineNumber)) return
    if (row.width > this.outline.width) this.refuseExtraCells(lineNumber)
    const count = layout.counter ? row.number(layout.counter.column, this.mark) : 0
    if (this.isCopy?.(line, count)) {
      this.repeated++
      return
    }

    this.addMarkers()
    if (layout.datedMarkers) this.addDatedMarkers(layout.datedMarkers, time)
    if (layout.interpolatedColumn !== undefined) this.fenceInterpolated(layout.interpolatedColumn)
    // A short row may end inside a number, so none of it is trusted.
    for (let i = 0; i < columns.length; i++) this.values[i].push(row.width < this.leastWidth ? NaN : current[i])
    if (layout.clock) this.times.push(time)
    if (layout.counter) this.counts.push(count)
    if (++this.samples % 4096 === 0) checkValueCount(this.fileName, this.samples * columns.length)
  }

  private time(): number {
    const column = this.layout.clock?.column
    if (column === undefined) return 0
    return this.clockIsText ? secondsOfDay(this.row.text(column)) : this.row.number(column, this.clockMark)
  }

  /** Sorts out a row that is not all numbers: blank, a note, an event, a sensor, a header or a sample with holes. */
  private holdsSample(line: string, lineNumber: number): boolean {
    const { row, layout, outline } = this
    const filled = row.filled()
    if (filled.length === 0) return outline.width === 1 && line.trim() === '""'
    if (isComment(line)) return false
    const eeg = layout.eeg.map(({ column }) => row.text(column))
    if (layout.eeg.every(({ column }, at) => eeg[at] === outline.header?.[column])) {
      this.gaps.push({ atSample: this.samples, lostSamples: null, kind: 'join' })
      return false
    }
    if (eeg.every((cell) => cell === '') && this.addMarkers()) {
      this.lastLabels.length = 0
      return false
    }
    if (eeg.every(isNoValue) && this.sensorColumns.some((column) => isNumber(row.text(column)))) return false
    const isWords = (cell: string): boolean => !isNoValue(cell) && !isNumber(cell) && !isClockTime(cell)
    const lead = layout.clock ?? layout.counter
    const summary = lead !== undefined && /^\p{L}\D*$/u.test(row.text(lead.column)) && isWords(row.text(lead.column))
    if (summary || (filled.every(isWords) && outline.width > 1)) {
      this.noteLines.push(lineNumber)
      return false
    }
    const bad = this.columns.find((column, at) => Number.isNaN(this.current[at]) && !isNoValue(row.text(column)))
    if (bad === undefined || row.width < this.leastWidth) return true
    throw new Problem(
      'unreadable-file',
      `Line ${lineNumber} of ${this.fileName} has ${quoted(row.text(bad))} in column ${bad + 1}, which is not a ` +
        'number; correct it, or empty the cell to make it a gap.',
    )
  }

  /** More cells than headings means that values have slipped into the wrong columns. */
  private refuseExtraCells(lineNumber: number): void {
    const { row, outline } = this
    const allowed = Math.max(outline.width, (outline.header?.length ?? 0) + (this.layout.unheadedColumns ?? 0))
    if (this.layout.format === 'OpenBCI GUI' || !isNumber(row.text(allowed))) return
    throw new Problem(
      'unreadable-file',
      `Line ${lineNumber} of ${this.fileName} has ${row.width} cells where the others have ${allowed}; ` +
        'correct or delete that line.',
    )
  }

  /** A value that a column holds over several rows is one marker. Says whether the row names any. */
  private addMarkers(): boolean {
    let named = false
    this.layout.markerColumns.forEach((column, at) => {
      const code = this.row.number(column, this.mark)
      const text = Number.isNaN(code) ? this.row.text(column) : code === 0 ? '' : String(code)
      const labels = text === '' || isNoValue(text) ? '' : typedText(text)
      if (labels && labels !== this.lastLabels[at]) {
        for (const label of labels.split(MARKER_SEPARATOR)) this.markers.push({ atSample: this.samples, label })
      }
      this.lastLabels[at] = labels
      named ||= labels !== ''
    })
    return named
  }

  private addDatedMarkers({ labelsColumn, timesColumn }: NonNullable<Layout['datedMarkers']>, rowTime: number): void {
    const labels = this.row.text(labelsColumn)
    if (isNoValue(labels)) return
    const times = this.row.text(timesColumn).split(':')
    labels.split(':').forEach((label, at) => {
      const ahead = (parseNumber(times[at] ?? '', this.clockMark) - rowTime) * (this.layout.statedRateHz ?? 0)
      this.markers.push({ atSample: this.samples + (Math.round(ahead) || 0), label })
    })
  }

  /** Made-up samples keep their place, between two gaps, so that no window mixes them with measured ones. */
  private fenceInterpolated(column: number): void {
    const interpolated = this.row.number(column, this.mark) > 0
    if (interpolated) this.interpolated++
    if (interpolated !== this.wasInterpolated)
      this.gaps.push({ atSample: this.samples, lostSamples: null, kind: 'lost' })
    this.wasInterpolated = interpolated
  }
}
