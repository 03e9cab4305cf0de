import { typedText } from '../safe-text'
import { isComment, splitCells, type Delimiter } from '../text/cells'

export type Row = Record<string, string | undefined>

export interface Sidecar {
  name: string
  text: string
}

/** BIDS asks for tabs, and a spreadsheet saves the others. */
const DELIMITERS: readonly Delimiter[] = ['\t', ';', ',', '|', ' ']

const keyOf = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^[\s#'"]+|[\s'"]+$|\s*[([].*|[\u200b-\u200d]/g, '')
    .replace(/[\s-]+/g, '_')

/**
 * The rows that have a value in `column`, by their headings in lower case. `n/a` and empty cells are absent. Null
 * where the table has no such column.
 */
export function rowsOf(sidecar: Sidecar | undefined, column: string): Row[] | null {
  const lines = (sidecar?.text ?? '')
    .replace(/[\ufeff\0]/g, '')
    .replaceAll('\x1a', '')
    .split(/[\r\n]+/)
    .filter((line) => line.trim())
  for (const [at, line] of lines.slice(0, 50).entries()) {
    const delimiter = DELIMITERS.find((each) => splitCells(line, each).map(keyOf).includes(column))
    // A title may hold the word too, but not between tabs.
    if (!delimiter || (delimiter === ' ' && lines.some((other) => other.includes('\t')))) continue
    const keys = splitCells(line, delimiter).map(keyOf)
    const rows = lines.slice(at + 1).filter((row) => row !== line && (!isComment(row) || row.includes(delimiter)))
    return rows.map((row) => rowOf(keys, splitCells(row, delimiter))).filter((row) => row[column] !== undefined)
  }
  return lines.length < 2 ? [] : null
}

function rowOf(keys: readonly string[], cells: readonly string[]): Row {
  const valueOf = (cell: string = ''): string | undefined => (/^(n\/a)?$/i.test(cell) ? undefined : typedText(cell))
  return Object.fromEntries(keys.map((key, index) => [key, valueOf(cells[index])]))
}
