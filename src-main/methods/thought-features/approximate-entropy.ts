import { cachedByNumber } from '../../signal/cache'
import { withKernels } from '../../signal/kernels'

const TOLERANCE_DEVIATIONS = 0.15

const logarithmsTo = cachedByNumber((most) => new Float64Array(most + 1).map((_, count) => Math.log(count)))

/** Pincus's approximate entropy with m = 2 and r = 0.15 population SD, for segments of one length. */
export class ApproximateEntropy {
  private readonly logarithms: Float64Array

  constructor(private readonly length: number) {
    this.logarithms = logarithmsTo(length)
  }

  /** `deviation` is the population SD of `x`, which callers have at hand. NaN unless that is finite and `x` holds a pattern. */
  of(x: Float64Array, deviation: number): number {
    const { length, logarithms } = this
    if (length < 3 || !Number.isFinite(deviation)) return NaN
    return withKernels((kernels, workspace) =>
      kernels.approximateEntropy(
        workspace.copy(x),
        length,
        TOLERANCE_DEVIATIONS * deviation,
        workspace.keep(logarithms),
        workspace.reserveBytes(kernels.entropyBytes(length)),
      ),
    )
  }
}
