import { withKernels, type Workspace } from '../kernels'
import type { Matrix } from './matrix'

/** The lower triangular L with L · Lᵀ = A, or null where A is not positive definite. Reads A's lower half. */
export function cholesky({ rows: size, data }: Matrix): Matrix | null {
  return withKernels((kernels, workspace) => {
    const matrix = workspace.copy(data)
    for (let row = 0; row < size; row++) if (!kernels.factorRow(matrix, size, row)) return null
    return { rows: size, columns: size, data: workspace.read(matrix, size * size) }
  })
}

/** x with L · x = b. With L from a covariance, this whitens b. */
export function solveLower({ rows, data }: Matrix, b: Float64Array): Float64Array {
  return solveLowerAt((workspace) => workspace.copy(data), rows, b)
}

/** `solveLower` for many a b, with a root that never changes and so need not be copied each time. */
export function lowerSolver({ rows, data }: Matrix): (b: Float64Array) => Float64Array {
  return (b) => solveLowerAt((workspace) => workspace.keep(data), rows, b)
}

function solveLowerAt(placeRoot: (workspace: Workspace) => number, size: number, b: Float64Array): Float64Array {
  return withKernels((kernels, workspace) => {
    const root = placeRoot(workspace)
    const x = workspace.copy(b)
    kernels.solveLower(root, size, x, size)
    return workspace.read(x, size)
  })
}

/** x with Lᵀ · x = b. */
export function solveLowerTransposed({ rows: size, data }: Matrix, b: Float64Array): Float64Array {
  const x = b.slice()
  for (let i = size - 1; i >= 0; i--) {
    const value = (x[i] /= data[i * size + i])
    for (let k = 0; k < i; k++) x[k] -= data[i * size + k] * value
  }
  return x
}

/** x with A · x = b, given A's Cholesky root. */
export function solveCholesky(root: Matrix, b: Float64Array): Float64Array {
  return solveLowerTransposed(root, solveLower(root, b))
}
