/** On real EEG, twice as many weights save only another tenth of a bit for each sample. */
export const PREDICTION_ORDER = 8

/** Enough to fit so few weights. */
const MOST_FITTED = 4096

/** The weights that best predict a value from those before it, the nearest first: Levinson and Durbin's recursion. */
export function fitPredictor(values: Int32Array): Float32Array {
  const lags = autocorrelationOf(values.subarray(0, MOST_FITTED))
  let weights: number[] = []
  for (let order = 0, error = lags[0]; order < PREDICTION_ORDER; order++) {
    const unexplained = weights.reduce((rest, weight, at) => rest - weight * lags[order - at], lags[order + 1])
    const reflection = Math.abs(unexplained) < error ? unexplained / error : 0
    weights = [...weights.map((weight, at, all) => weight - reflection * all[order - 1 - at]), reflection]
    error *= 1 - reflection ** 2
  }
  return Float32Array.from(weights)
}

/** Replaces each value with its difference from the prediction, modulo 2^32. */
export function subtractPrediction(values: Int32Array, weights: Float32Array): void {
  for (let at = values.length - 1; at >= PREDICTION_ORDER; at--) values[at] -= predict(values, at, weights)
}

/** Undoes `subtractPrediction`. */
export function addPrediction(values: Int32Array, weights: Float32Array): void {
  for (let at = PREDICTION_ORDER; at < values.length; at++) values[at] += predict(values, at, weights)
}

/** Stored samples depend on the order of this sum. */
function predict(values: Int32Array, at: number, weights: Float32Array): number {
  const far =
    weights[7] * values[at - 8] +
    weights[6] * values[at - 7] +
    weights[5] * values[at - 6] +
    weights[4] * values[at - 5]
  const near =
    weights[3] * values[at - 4] +
    weights[2] * values[at - 3] +
    weights[1] * values[at - 2] +
    weights[0] * values[at - 1]
  return (far + near) | 0
}

/** Under a parabolic taper, since the cut ends would otherwise look like noise at every frequency. */
function autocorrelationOf(values: Int32Array): number[] {
  const { length } = values
  const tapered = new Float64Array(length)
  for (let at = 0; at < length; at++) tapered[at] = values[at] * at * (length - at)
  return Array.from({ length: PREDICTION_ORDER + 1 }, (_, lag) => {
    let sum = 0
    for (let at = lag; at < length; at++) sum += tapered[at] * tapered[at - lag]
    return sum
  })
}
