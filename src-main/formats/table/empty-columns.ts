import type { ByteSource } from '../bytes/source'
import { RowCursor } from '../text/cells'
import { isNumber } from '../text/numbers'
import type { Layout } from './layout'
import type { Outline } from './outline'
import { cellsOf } from './plain-layout'
import { forEachRow } from './row-lines'

/** Marks the electrodes whose columns hold no number at all. Only one that starts so costs a pass over the file. */
export async function withEmptyColumnsMarked(source: ByteSource, outline: Outline, layout: Layout): Promise<Layout> {
  const empty = new Set(
    layout.eeg.map(({ column }) => column).filter((column) => !cellsOf(outline, column).some(isNumber)),
  )
  if (empty.size === 0) return layout
  const row = new RowCursor(outline.delimiter)
  await forEachRow(source, outline, layout, (line) => {
    row.moveTo(line)
    for (const column of empty) if (/\d/.test(row.text(column)) && isNumber(row.text(column))) empty.delete(column)
  })
  return { ...layout, eeg: layout.eeg.map((eeg) => (empty.has(eeg.column) ? { ...eeg, leftOut: 'empty' } : eeg)) }
}
