import { type Matrix, transpose, zeros } from './matrix'
import { forEachProductRow } from './panels'

export function dot(a: Float64Array, b: Float64Array): number {
  return dotAt(a, 0, b, 0, a.length)
}

/** The product of two runs of `length` values. Four sums, so that no addition waits for the one before. */
export function dotAt(a: Float64Array, aAt: number, b: Float64Array, bAt: number, length: number): number {
  let s0 = 0
  let s1 = 0
  let s2 = 0
  let s3 = 0
  let i = aAt
  let j = bAt
  for (const end = aAt + (length & ~3); i < end; i += 4, j += 4) {
    s0 += a[i] * b[j]
    s1 += a[i + 1] * b[j + 1]
    s2 += a[i + 2] * b[j + 2]
    s3 += a[i + 3] * b[j + 3]
  }
  for (const end = aAt + length; i < end; i++, j++) s0 += a[i] * b[j]
  return s0 + s1 + s2 + s3
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector))
}

export function subtract(a: Float64Array, b: Float64Array): Float64Array {
  const difference = new Float64Array(a.length)
  for (let i = 0; i < a.length; i++) difference[i] = a[i] - b[i]
  return difference
}

/** target += weight · addend, in place. */
export function addScaled(target: Float64Array, addend: Float64Array, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * addend[i]
}

/** A · B. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  return multiplyTransposed(a, transpose(b))
}

/** A · Bᵀ: every row of A against every row of B. */
export function multiplyTransposed(a: Matrix, b: Matrix): Matrix {
  if (a.columns !== b.columns) throw new RangeError(`Rows of ${a.columns} and ${b.columns} values have no product.`)
  const product = zeros(a.rows, b.rows)
  forEachProductRow(a, b, (row, i) => product.data.set(row, i * b.rows))
  return product
}

/** A · Aᵀ, at half the cost. */
export function gram(a: Matrix): Matrix {
  const size = a.rows
  const product = zeros(size, size)
  forEachProductRow(a, null, (row, i) => product.data.set(row, i * size))
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) product.data[j * size + i] = product.data[i * size + j]
  return product
}
