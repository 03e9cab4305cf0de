import { at, get, put } from './numbers'
import { dot } from './vectors'

/** Replaces b by the x with L · x = b, for the first `count` rows of an L that has `size` columns. */
export function solveLower(root: usize, size: i32, x: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const row = at(root, i * size)
    put(x, i, (get(x, i) - dot(row, x, i)) / get(row, i))
  }
}

/**
 * Replaces row `i` of a matrix by that of its Cholesky root. The rows before it must be done.
 * False where the matrix is not positive definite.
 */
export function factorRow(matrix: usize, size: i32, i: i32): bool {
  const row = at(matrix, i * size)
  solveLower(matrix, size, row, i)
  const rest = get(row, i) - dot(row, row, i)
  put(row, i, sqrt(rest))
  memory.fill(at(row, i + 1), 0, 8 * (size - i - 1))
  return rest > 0 && rest < Infinity
}
