import { isScalpElectrode } from '@shared/electrodes'
import { numberedLabel } from '../labels'
import { isClockTime, roughNumber } from '../text/numbers'
import { statedRateHz } from './heading'
import { CYTON_COUNTER_CYCLE, CYTON_LIMITS, isUnixTime, MUSE_RATES_HZ, type EegColumn, type Layout } from './layout'
import type { Outline } from './outline'
import { plainLayout } from './plain-layout'

const MOST_AUX_COLUMNS = 6

/** BrainFlow writes no header, so a board is known by the place of its timestamp. */
const BRAINFLOW_BOARDS = [
  { board: 'Cyton', clockAt: 22, channels: 8, ratesHz: [250, 500, 1000, 2000] },
  { board: 'Cyton with Daisy', clockAt: 30, channels: 16, ratesHz: [125, 250, 500, 1000] },
  { board: 'Ganglion', clockAt: 13, channels: 4, ratesHz: [200] },
  { board: 'Ganglion with WiFi', clockAt: 23, channels: 4, ratesHz: [1600, 200] },
  { board: 'FreeEEG32', clockAt: 33, channels: 32, ratesHz: [512] },
  { board: 'Muse', clockAt: 6, channels: 4, ratesHz: MUSE_RATES_HZ },
]

/** A row that is whole, and not the zeros that some files start with. */
const typicalRow = ({ rows }: Outline): string[] => rows[rows.length >> 1]
const holdsUnixTime = (cell: string | undefined): boolean => isUnixTime(roughNumber(cell))

/** The counter comes first and the channels next. Only a Cyton has 8 or 16, and its rails and counter are known. */
function boardColumns(channels: number): Pick<Layout, 'eeg' | 'counter'> {
  const cyton = channels === 8 || channels === 16
  const eeg = Array.from({ length: channels }, (_, index): EegColumn => {
    return { column: index + 1, label: numberedLabel(index), unit: 'uV', limits: cyton ? CYTON_LIMITS : undefined }
  })
  return { eeg, counter: { column: 0, cycle: cyton ? CYTON_COUNTER_CYCLE : undefined } }
}

/** Before version 4 no channel count is stated: a board has 4, 8 or 16, and a few aux columns follow them. */
function channelsBefore(row: string[]): number {
  const values = row.slice(1).filter((cell) => cell && !isClockTime(cell) && !holdsUnixTime(cell)).length
  return [16, 8, 4].find((count) => values >= count && values <= count + MOST_AUX_COLUMNS) ?? 0
}

/** In the order of the board's inputs, which is what a montage names, wherever a spreadsheet has moved them. */
function exgColumns(header: readonly string[]): number[] {
  const inputs = header.map((cell) => Number(/^exg[ _]?channel[ _]?(\d+)$/i.exec(cell)?.[1]))
  return [...inputs.keys()].filter((column) => inputs[column] >= 0).sort((a, b) => inputs[a] - inputs[b])
}

/** OpenBCI GUI text of every version. Its title varies, so it is known by its other comments and its headings. */
export function openBciLayout(outline: Outline): Layout | null {
  const { preamble, header } = outline
  const exg = exgColumns(header ?? [])
  if (exg.length === 0 && !/%\s*(OpenBCI|Raw E[EX]G Data|First Column|Board\s*=)/i.test(preamble)) return null

  const row = typicalRow(outline)
  const plain = plainLayout(outline)
  const stated = Number(/number of channels\D{1,5}(\d+)/i.exec(preamble)?.[1] ?? 0)
  const format = 'OpenBCI GUI'
  if (header && (exg.length > 0 || plain.eeg.some(({ label }) => isScalpElectrode(label)))) {
    const { eeg, counter } = boardColumns(exg.length || plain.eeg.length)
    return {
      ...plain,
      format,
      eeg: eeg.map((own, index) =>
        exg.length > 0 ? { ...own, column: exg[index] } : { ...plain.eeg[index], unit: plain.eeg[index].unit ?? 'uV' },
      ),
      counter: plain.counter && { ...counter, column: plain.counter.column },
      warnings: [],
    }
  }
  const channels = stated > 0 && stated < row.length ? stated : channelsBefore(row)
  const clockAt = [holdsUnixTime, isClockTime].map((test) => row.findIndex(test)).find((column) => column > channels)
  return {
    format,
    ...boardColumns(channels),
    clock: clockAt ? { column: clockAt } : undefined,
    markerColumns: [],
    statedRateHz: statedRateHz(preamble),
    warnings: [],
  }
}

/** BrainFlow's own file: the board's columns, a Unix time and, in all but early versions, a marker. */
export function brainFlowLayout(outline: Outline): Layout | null {
  if (outline.header?.some((cell) => !/^\d*$/.test(cell))) return null
  const row = typicalRow(outline)
  const cells = row.filter(Boolean).length
  const known = BRAINFLOW_BOARDS.find(({ clockAt }) => holdsUnixTime(row[clockAt]) && cells - clockAt <= 2)
  if (!known || outline.header?.[0] === '') return null
  return {
    format: `BrainFlow (${known.board})`,
    ...boardColumns(known.channels),
    clock: { column: known.clockAt },
    markerColumns: [known.clockAt + 1],
    deviceRatesHz: known.ratesHz,
    warnings: [],
  }
}
