import { withKernels } from '../../signal/kernels'
import { type Matrix, rowsOf, zeros } from '../../signal/linear-algebra'

/** One segment of every channel, in memory that is used again: thousands of small arrays cost more than their sums. */
export class Segments {
  /** Each channel's samples, less their mean. */
  readonly channels: readonly Float64Array[]
  /** The dot product of each of `pairs`. */
  readonly products: Float64Array
  private readonly samples: Matrix

  constructor(
    count: number,
    length: number,
    private readonly pairs: readonly (readonly [number, number])[] = [],
  ) {
    this.samples = zeros(count, length)
    this.channels = rowsOf(this.samples)
    this.products = new Float64Array(pairs.length)
  }

  /** Takes the samples from `start` on, in place of those before. */
  cut(signals: readonly Float64Array[], start: number): void {
    const { pairs, products } = this
    const { rows: count, columns: length, data } = this.samples
    withKernels((kernels, workspace) => {
      const rows = workspace.reserve(data.length)
      const rowBytes = 8 * length
      for (let i = 0; i < count; i++) workspace.write(rows + i * rowBytes, signals[i].subarray(start, start + length))
      kernels.centreRows(rows, count, length)
      for (let at = 0; at < pairs.length; at++) {
        products[at] = kernels.dot(rows + pairs[at][0] * rowBytes, rows + pairs[at][1] * rowBytes, length)
      }
      workspace.readInto(rows, data)
    })
  }
}
