import { cachedByNumber } from './cache'
import { planComplexTransform, rootsOfUnity } from './complex-fft'
import { type Kernels, withKernels, type Workspace } from './kernels'

/**
 * Transforms the real samples at an address, which it may overwrite. It returns the address of the first `bins` bins,
 * interleaved (re, im, re, ...), which hold until its next call.
 */
export type RealTransform = (samples: number, bins: number) => number

/** For callers that transform many signals within one `withKernels`. */
export function planRealTransform(kernels: Kernels, workspace: Workspace, length: number): RealTransform {
  if (length % 2 === 1) return planOddTransform(kernels, workspace, length)
  // Even and odd samples ride as one complex signal of half the length, and are parted afterwards.
  const transform = planComplexTransform(kernels, workspace, length / 2)
  const roots = workspace.keep(rootsOfUnity(length))
  const spectrum = workspace.reserve(length + 2)
  return (samples, bins) => {
    kernels.partSpectrum(spectrum, transform(samples), roots, length / 2, bins)
    return spectrum
  }
}

function planOddTransform(kernels: Kernels, workspace: Workspace, length: number): RealTransform {
  const transform = planComplexTransform(kernels, workspace, length)
  const packed = workspace.reserve(2 * length)
  return (samples) => {
    const [real, complex] = [workspace.view(samples, length), workspace.view(packed, 2 * length).fill(0)]
    for (let n = 0; n < length; n++) complex[2 * n] = real[n]
    return transform(packed)
  }
}

/** The discrete Fourier transform of real signals of one length, unscaled, as `numpy.fft.rfft` gives it. */
export class RealFft {
  /** Bins 0 to `length / 2` of the latest transform. The next one overwrites them. */
  readonly real: Float64Array
  readonly imaginary: Float64Array

  constructor(readonly length: number) {
    if (!Number.isInteger(length) || length < 1) throw new RangeError(`No transform has a length of ${length}.`)
    this.real = new Float64Array((length >> 1) + 1)
    this.imaginary = new Float64Array((length >> 1) + 1)
  }

  /** Transforms `length` samples. Only the first `bins` bins are brought up to date. */
  transform(samples: Float64Array, bins: number = this.real.length): this {
    const { length, real, imaginary } = this
    if (samples.length !== length) throw new RangeError(`Expected ${length} samples, not ${samples.length}.`)
    const count = Math.min(bins, real.length)
    withKernels((kernels, workspace) => {
      const transform = planRealTransform(kernels, workspace, length)
      const spectrum = workspace.view(transform(workspace.copy(samples), count), 2 * count)
      for (let bin = 0; bin < count; bin++) {
        real[bin] = spectrum[2 * bin]
        imaginary[bin] = spectrum[2 * bin + 1]
      }
    })
    return this
  }
}

/** The shared plan for a length: `const { real, imaginary } = realFft(n).transform(samples)`. */
export const realFft = cachedByNumber((length) => new RealFft(length))
