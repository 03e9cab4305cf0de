import { type Matrix, zeros } from './matrix'
import { dotAt } from './products'

/** The lower triangular L with L · Lᵀ = A, or null where A is not positive definite. Reads A's lower half. */
export function cholesky({ rows: size, data }: Matrix): Matrix | null {
  const root = zeros(size, size)
  const lower = root.data
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = data[i * size + j] - dotAt(lower, i * size, lower, j * size, j)
      if (j < i) lower[i * size + j] = rest / lower[j * size + j]
      else if (rest > 0 && rest < Infinity) lower[i * size + i] = Math.sqrt(rest)
      else return null
    }
  }
  return root
}

/** x with L · x = b. With L from a covariance, this whitens b. */
export function solveLower({ rows: size, data }: Matrix, b: Float64Array): Float64Array {
  const x = new Float64Array(size)
  for (let i = 0; i < size; i++) x[i] = (b[i] - dotAt(data, i * size, x, 0, i)) / data[i * size + i]
  return x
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
