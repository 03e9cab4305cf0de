/** Four terms to each addition, since the experiments spend most of their time waiting for this sum. */
export function manhattanDistance(a: Float64Array, b: Float64Array): number {
  let total = 0
  let i = 0
  for (; i + 3 < a.length; i += 4) {
    total +=
      Math.abs(a[i] - b[i]) +
      Math.abs(a[i + 1] - b[i + 1]) +
      (Math.abs(a[i + 2] - b[i + 2]) + Math.abs(a[i + 3] - b[i + 3]))
  }
  for (; i < a.length; i++) total += Math.abs(a[i] - b[i])
  return total
}

export function squaredDistance(a: Float64Array, b: Float64Array): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) * (a[i] - b[i])
  return total
}

/** Keeps the score of a perfect copy finite. */
const LEAST_DISTANCE = 1e-12

/**
 * Turns a distance into a score. Among a cohort the threshold is read off the impostors' upper tail, which must not end
 * at zero: hence the logarithm. One person's threshold is set from their own scores, which a logarithm would scatter.
 */
export function scoreOfDistance(distance: number, cohortSize: number): number {
  return cohortSize > 1 ? -Math.log(distance + LEAST_DISTANCE) : -distance
}

/** The first index of the largest value. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0
  for (let index = 1; index < values.length; index++) if (values[index] > values[best]) best = index
  return best
}
