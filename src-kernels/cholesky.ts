import { at, get, getTwice, getTwo, put, putTwo, subtractProduct } from './numbers'
import { multiplyTile, packPanels } from './products'
import { dot } from './vectors'

// The root's rows are also kept as panels, each of which ends at the diagonal.

/** Where the panel of the four rows from `first` on begins, in numbers. */
export function panelStart(first: i32): i32 {
  return (first * (first + 4)) / 2
}

/**
 * Replaces four rows of a matrix, from `first` on, by those of its Cholesky root. The rows before them must be done.
 * False where the matrix is not positive definite. `tile` is room for 16 numbers.
 */
export function factorRows(matrix: usize, size: i32, first: i32, panels: usize, tile: usize): bool {
  const end = min(size, first + 4)
  const own = at(panels, panelStart(first))
  packPanels(own, at(matrix, first * size), end - first, end, size, 1)
  for (let block = 0; block <= first; block += 4) {
    const other = at(panels, panelStart(block))
    multiplyTile(tile, 4, other, own, block)
    for (let j = block; j < min(end, block + 4); j++) {
      const lane = j - block
      let upper = f64x2.sub(getTwo(own, 4 * j), getTwo(tile, 4 * lane))
      let lower = f64x2.sub(getTwo(own, 4 * j + 2), getTwo(tile, 4 * lane + 2))
      for (let k = block; k < j; k++) {
        const factor = getTwice(other, 4 * k + lane)
        upper = subtractProduct(upper, factor, getTwo(own, 4 * k))
        lower = subtractProduct(lower, factor, getTwo(own, 4 * k + 2))
      }
      putTwo(own, 4 * j, upper)
      putTwo(own, 4 * j + 2, lower)
      let pivot = get(other, 4 * j + lane)
      if (block === first) {
        if (!(pivot > 0 && pivot < Infinity)) return false
        pivot = sqrt(pivot)
      }
      putTwo(own, 4 * j, f64x2.div(upper, f64x2.splat(pivot)))
      putTwo(own, 4 * j + 2, f64x2.div(lower, f64x2.splat(pivot)))
      if (block === first) put(own, 4 * j + lane, pivot)
    }
  }
  for (let i = first; i < end; i++) {
    for (let j = 0; j <= i; j++) put(matrix, i * size + j, get(own, 4 * j + i - first))
    memory.fill(at(matrix, i * size + i + 1), 0, 8 * (size - i - 1))
  }
  return true
}

/** Replaces b by the x with L · x = b. */
export function solveLower(root: usize, size: i32, x: usize): void {
  for (let i = 0; i < size; i++) {
    const row = at(root, i * size)
    put(x, i, (get(x, i) - dot(row, x, i)) / get(row, i))
  }
}
