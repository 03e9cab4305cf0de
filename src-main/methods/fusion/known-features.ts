import { meanRow } from '../../signal/linear-algebra'

// A feature is unknown, and NaN, where it would draw on an electrode that was left out.

/**
 * The weighted mean of what is known of each feature. It is unknown where the rows that know it hold less than
 * `leastShare` of the weight, or none.
 */
export function meanOfKnown(
  rows: readonly Float64Array[],
  leastShare: number,
  weights?: readonly number[],
): Float64Array {
  const plain = weights ? null : meanRow(rows)
  if (plain && !plain.includes(NaN)) return plain
  const [sums, known] = [new Float64Array(rows[0].length), new Float64Array(rows[0].length)]
  let total = 0
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]
    const weight = weights?.[index] ?? 1
    total += weight
    for (let at = 0; at < row.length; at++) {
      if (Number.isNaN(row[at])) continue
      sums[at] += weight * row[at]
      known[at] += weight
    }
  }
  for (let at = 0; at < sums.length; at++) sums[at] = known[at] >= leastShare * total ? sums[at] / known[at] : NaN
  return sums
}

/** Equal for rows that know the same features: the places at which known and unknown ones take turns. */
export function patternOf(row: Float64Array | Float32Array): string {
  const turns: number[] = []
  for (let at = 0; at < row.length; at++) if (Number.isNaN(row[at]) !== (turns.length % 2 === 1)) turns.push(at)
  return turns.join()
}
