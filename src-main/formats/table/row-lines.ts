import type { ByteSource } from '../bytes/source'
import { splitCells } from '../text/cells'
import { lineBatches } from '../text/lines'
import { isNoValue, isNumber } from '../text/numbers'
import type { Layout } from './layout'
import type { Outline } from './outline'

/** A quote that is still open after this many lines was a stray one. */
const MOST_LINES_IN_CELL = 20

const hasOpenQuote = (text: string): boolean => text.split('"').length % 2 === 0
const decimalsOf = (cell: string): number => /[.,](.*)$/.exec(cell)?.[1].length ?? 0

/** Whether a last line that was never ended stops short of the rows before it, in cells or in digits. */
function isCutOff(line: string, { rows, delimiter, width }: Outline, layout: Layout): boolean {
  const cells = splitCells(line, delimiter)
  const before = rows.slice(0, -1).filter((row) => row.length >= width)
  if (before.length === 0 || !cells.some(isNumber))
    return before.length > 0 && /^[\s"-]*$/.test(line) && line.trim() !== ''
  if (cells.length < Math.min(...rows.slice(0, -1).map((row) => row.length)) || hasOpenQuote(line)) return true
  const column = cells.length - 1
  const isEeg = layout.eeg.some((eeg) => eeg.column === column && eeg.leftOut !== 'empty')
  if (isEeg && !isNumber(cells[column])) return !isNoValue(cells[column]) || /^-?$/.test(cells[column])
  const size = isEeg ? decimalsOf : (cell: string): number => cell.length
  const measured = isEeg || column === layout.clock?.column
  return measured && before.every((row) => size(row[column] ?? '') > size(cells[column]))
}

/** Passes on each row of a table, with cells that span lines made whole. Says whether the last row was cut off. */
export async function forEachRow(
  source: ByteSource,
  outline: Outline,
  layout: Layout,
  visit: (row: string, lineNumber: number) => void,
): Promise<{ cutOff: boolean }> {
  const opensCell = /(^|[\t;,|]) *"[^"]*$/
  let held: string[] = []
  let lineNumber = 0
  const release = (): void => {
    held.forEach((line, at) => visit(line.replaceAll('"', ''), lineNumber - held.length + 1 + at))
    held = []
  }
  const take = (line: string): void => {
    if (++lineNumber <= outline.skipLines) return
    if (held.length === 0 && !(line.includes('"') && hasOpenQuote(line) && opensCell.test(line))) {
      return visit(line, lineNumber)
    }
    held.push(line)
    if (held.length > 1 && hasOpenQuote(line)) {
      visit(held.join(' '), lineNumber - held.length + 1)
      held = []
    } else if (held.length > MOST_LINES_IN_CELL) release()
  }

  let last: string | undefined
  for await (const batch of lineBatches(source)) {
    for (const line of batch) {
      if (last !== undefined) take(last)
      last = line
    }
  }
  const cutOff = held.length === 0 && isCutOff(last ?? '', outline, layout)
  if (!cutOff) take(last ?? '')
  release()
  return { cutOff }
}
