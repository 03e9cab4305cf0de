import { withKernels } from './kernels'
import { dot } from './linear-algebra'

export interface Autoregression {
  /** a in x(n) = -Σ a[k - 1] x(n - k) + e(n). */
  coefficients: Float64Array
  /** The lattice's coefficient at each order, within [-1, 1]. */
  reflections: Float64Array
  /** The mean square of e. */
  errorPower: number
}

/** Burg's method. It leaves the mean in. Orders beyond what the signal can tell, as for a flat one, get zeros. */
export function burg(x: Float64Array, order: number): Autoregression {
  const coefficients = new Float64Array(order)
  const reflections = new Float64Array(order)
  withKernels((kernels, workspace) => {
    const [forward, backward] = [workspace.copy(x), workspace.copy(x)]
    for (let lag = 1; lag <= order; lag++) {
      reflections[lag - 1] = lag < x.length ? kernels.burgStage(forward + 8 * lag, backward, x.length - lag) : 0
    }
  })

  let errorPower = dot(x, x) / Math.max(1, x.length)
  for (let stage = 0; stage < order; stage++) {
    const k = reflections[stage]
    for (let low = 0, high = stage - 1; low <= high; low++, high--) {
      const lower = coefficients[low]
      const higher = coefficients[high]
      coefficients[low] = lower + k * higher
      coefficients[high] = higher + k * lower
    }
    coefficients[stage] = k
    errorPower *= Math.max(0, 1 - k * k)
  }
  return { coefficients, reflections, errorPower }
}
