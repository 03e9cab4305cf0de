import { Problem } from '@shared/problem'
import type { Arrangement, Samples } from '../binary-samples'
import type { ByteSource } from '../bytes/source'
import { checkValueCount } from '../limits'
import { decodeFrom } from '../signal-file'
import { readChannelRows } from '../table/channel-rows'
import { splitCells } from '../text/cells'
import { GrowingColumn } from '../text/growing-column'
import { lineBatches } from '../text/lines'
import { parseNumber } from '../text/numbers'

export async function textSamples(
  data: ByteSource,
  shape: Arrangement,
  skip: { lines: number; columns: number },
): Promise<Samples> {
  let columns: Float64Array[]
  if (shape.vectorized) columns = (await readChannelRows(data, ' ', skip.lines)).map(({ values }) => values)
  else {
    const growing = Array.from({ length: shape.channels }, () => new GrowingColumn())
    let lineNumber = 0
    for await (const batch of lineBatches(data)) {
      for (const line of batch) {
        if (++lineNumber <= skip.lines || !line.trim()) continue
        const cells = splitCells(line, ' ').slice(skip.columns)
        const whole = cells.length === shape.channels
        growing.forEach((column, index) => column.push(whole ? parseNumber(cells[index].replace(',', '.'), '.') : NaN))
      }
      checkValueCount(data.name, growing[0].length * shape.channels)
    }
    columns = growing.map((column) => column.take())
  }
  if (columns.length !== shape.channels || columns.some(({ length }) => length !== columns[0].length)) {
    throw new Problem(
      'unreadable-file',
      `${data.name} does not hold the ${shape.channels} channels of its header; export it again.`,
    )
  }
  return { samples: columns[0].length, decode: decodeFrom(columns), warnings: [] }
}
