import { addToDiagonal, type Matrix, trace, zeros } from './matrix'
import { forEachProductRow } from './panels'
import { addScaled, gram } from './products'

/** The mean of equally long rows. */
export function meanRow(rows: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(rows[0].length)
  const inFours = rows.length & ~3
  for (let first = 0; first < inFours; first += 4)
    addFour(total, rows[first], rows[first + 1], rows[first + 2], rows[first + 3])
  for (const row of rows.slice(inFours)) addScaled(total, row, 1)
  for (let i = 0; i < total.length; i++) total[i] /= rows.length
  return total
}

/** Twice as quick as a pass for each, with the same rounding. */
function addFour(total: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): void {
  for (let i = 0; i < total.length; i++) total[i] = total[i] + a[i] + b[i] + c[i] + d[i]
}

/** Σ x xᵀ / divisor over the rows, which are not centred here. */
export function scatter(rows: readonly Float64Array[], divisor: number = 1): Matrix {
  return gram(byFeature(rows, 1 / Math.sqrt(divisor)))
}

/** The lower half of Σ x xᵀ, row after row in single precision: a quarter of the memory, for sums that are kept. */
export function lowerScatter(rows: readonly Float64Array[]): Float32Array {
  const features = byFeature(rows, 1)
  const size = features.rows
  const lower = new Float32Array((size * (size + 1)) / 2)
  forEachProductRow(features, null, (row, i) => lower.set(row, (i * (i + 1)) / 2))
  return lower
}

function byFeature(rows: readonly Float64Array[], scale: number): Matrix {
  const turned = zeros(rows[0].length, rows.length)
  rows.forEach((row, index) => {
    for (let feature = 0; feature < row.length; feature++)
      turned.data[feature * rows.length + index] = row[feature] * scale
  })
  return turned
}

/** The covariance of observations, one in each row, divided by n − `lostDegrees`. */
export function covariance(rows: readonly Float64Array[], lostDegrees: number = 1): Matrix {
  const centre = meanRow(rows)
  const centred = rows.map((row) => row.map((value, feature) => value - centre[feature]))
  return scatter(centred, Math.max(1, rows.length - lostDegrees))
}

/** (1 − share) · C + share · (tr C / n) · I. */
export function shrink(matrix: Matrix, share: number): Matrix {
  const kept = { ...matrix, data: matrix.data.map((value) => value * (1 - share)) }
  return addToDiagonal(kept, (share * trace(matrix)) / matrix.rows)
}
