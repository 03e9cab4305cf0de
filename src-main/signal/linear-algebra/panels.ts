import { withKernels } from '../kernels'
import type { Matrix } from './matrix'

const inWholePanels = (count: number): number => (count + 3) & ~3

/** Hands over each row of A · Bᵀ, or with no B each row of A · Aᵀ up to the diagonal. A row holds until the next. */
export function forEachProductRow(a: Matrix, b: Matrix | null, take: (row: Float64Array, index: number) => void): void {
  withKernels((kernels, workspace) => {
    const length = a.columns
    const pack = ({ rows, data }: Matrix): number => {
      const panels = workspace.reserve(inWholePanels(rows) * length)
      kernels.packPanels(panels, workspace.copy(data), rows, length, length, 1)
      return panels
    }
    const left = pack(a)
    const right = b ? pack(b) : left
    const step = inWholePanels((b ?? a).rows)
    const strip = workspace.reserve(4 * step)
    for (let i = 0; i < a.rows; i++) {
      if (i % 4 === 0) kernels.multiplyPanels(strip, step, left + 8 * i * length, right, b ? b.rows : i + 4, length)
      take(workspace.view(strip + 8 * (i % 4) * step, b ? b.rows : i + 1), i)
    }
  })
}
