import { complexAt, conjugate, getComplex, putComplex, timesConjugate } from './complex'
import { get, put } from './numbers'

/**
 * sum −= weight · (scale · A + shift · I)⁻¹ on the lower half, for a positive definite Hermitian A. Both are `size`²
 * real parts and then the imaginary ones. `room` takes `size` · (`size` + 1) complex numbers.
 */
export function subtractInverse(
  sum: usize,
  matrix: usize,
  size: i32,
  scale: f64,
  shift: f64,
  weight: f64,
  room: usize,
): void {
  const entries = size * size
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k <= i * size + i; k++) {
      putComplex(room, k, f64x2.mul(f64x2.splat(scale), f64x2(get(matrix, k), get(matrix, entries + k))))
    }
    put(room, 2 * (i * size + i), get(room, 2 * (i * size + i)) + shift)
  }
  negateInverse(room, size, complexAt(room, entries))
  for (let i = 0; i < size; i++) {
    for (let k = i * size; k <= i * size + i; k++) {
      put(sum, k, get(sum, k) + weight * get(room, 2 * k))
      put(sum, entries + k, get(sum, entries + k) + weight * get(room, 2 * k + 1))
    }
  }
}

/** A ← −A⁻¹ on the lower half, by sweeping each pivot in turn. A positive definite matrix needs no row swaps. */
function negateInverse(matrix: usize, size: i32, column: usize): void {
  for (let k = 0; k < size; k++) {
    const inverse = 1 / get(matrix, 2 * (k * size + k))
    for (let i = 0; i < k; i++) putComplex(column, i, conjugate(getComplex(matrix, k * size + i)))
    for (let i = k; i < size; i++) putComplex(column, i, getComplex(matrix, i * size + k))
    for (let i = 0; i < size; i++) {
      if (i === k) continue
      const factor = f64x2.mul(getComplex(column, i), f64x2.splat(inverse))
      const row = complexAt(matrix, i * size)
      for (let j = 0; j <= i; j++) {
        putComplex(row, j, f64x2.sub(getComplex(row, j), timesConjugate(factor, complexAt(column, j))))
      }
      if (i < k) putComplex(matrix, k * size + i, conjugate(factor))
      else putComplex(row, k, factor)
    }
    putComplex(matrix, k * size + k, f64x2(-inverse, 0))
  }
}
