import { cachedByNumber } from '../../signal/cache'
import { type Kernels, withKernels, type Workspace } from '../../signal/kernels'

const TOLERANCE_DEVIATIONS = 0.15

const logarithmsTo = cachedByNumber((most) => new Float64Array(most + 1).map((_, count) => Math.log(count)))

/** Pincus's approximate entropy with m = 2 and r = 0.15 population SD, for segments of one length. */
export class ApproximateEntropy {
  constructor(private readonly length: number) {}

  /** `deviation` is the population SD of `x`, which callers have at hand. NaN for NaN, or under three samples. */
  of(x: Float64Array, deviation: number): number {
    if (this.length < 3 || !Number.isFinite(deviation)) return NaN
    return withKernels(entropyOf, x, this.length, TOLERANCE_DEVIATIONS * deviation)
  }
}

function entropyOf(kernels: Kernels, workspace: Workspace, x: Float64Array, length: number, tolerance: number): number {
  const logarithms = workspace.keep(logarithmsTo(length))
  const room = workspace.reserveBytes(kernels.entropyBytes(length))
  return kernels.approximateEntropy(workspace.copy(x), length, tolerance, logarithms, room)
}
