import { cachedByNumber } from './cache'
import { type Kernels, withKernels, type Workspace } from './kernels'

/**
 * Transforms the interleaved complex values (re, im, re, ...) at an address. It may overwrite them, and returns the
 * address of the result, which holds until its next call.
 */
export type ComplexTransform = (values: number) => number

/** exp(-2 pi i k / length) for each k below `length`, interleaved. */
export const rootsOfUnity = cachedByNumber((length) => {
  const roots = new Float64Array(2 * length)
  for (let k = 0; k < length; k++) {
    roots[2 * k] = Math.cos((2 * Math.PI * k) / length)
    roots[2 * k + 1] = -Math.sin((2 * Math.PI * k) / length)
  }
  return roots
})

/** Lengths made of twos and fives, as nearly all EEG rates are, go straight through; others by Bluestein's chirp. */
export function planComplexTransform(kernels: Kernels, workspace: Workspace, length: number): ComplexTransform {
  let rest = length
  while (rest % 2 === 0) rest /= 2
  while (rest % 5 === 0) rest /= 5
  if (rest > 1) return planChirpTransform(kernels, workspace, length)
  const roots = workspace.keep(rootsOfUnity(length))
  const spare = workspace.reserve(2 * length)
  return (values) => kernels.transformComplex(values, spare, roots, length)
}

/** A length's chirp, and the spectrum of its conjugate at the power of two at which they are convolved. */
const chirpOf = cachedByNumber((length) => {
  const size = 2 ** Math.ceil(Math.log2(2 * length - 1))
  const chirp = new Float64Array(2 * length)
  const wrapped = new Float64Array(2 * size)
  for (let k = 0; k < length; k++) {
    const angle = (Math.PI * ((k * k) % (2 * length))) / length
    const mirror = (size - k) % size
    wrapped[2 * k] = wrapped[2 * mirror] = chirp[2 * k] = Math.cos(angle)
    wrapped[2 * k + 1] = wrapped[2 * mirror + 1] = Math.sin(angle)
    chirp[2 * k + 1] = -Math.sin(angle)
  }
  const spectrum = withKernels((kernels, workspace) =>
    workspace.read(planComplexTransform(kernels, workspace, size)(workspace.copy(wrapped)), 2 * size),
  )
  return { size, chirp, response: spectrum.map((value) => value / size) }
})

/** The transform as a convolution with a chirp. */
function planChirpTransform(kernels: Kernels, workspace: Workspace, length: number): ComplexTransform {
  const { size, ...tables } = chirpOf(length)
  const [chirp, response] = [workspace.keep(tables.chirp), workspace.keep(tables.response)]
  const transform = planComplexTransform(kernels, workspace, size)
  const work = workspace.reserve(2 * size)
  return (values) => {
    workspace.zero(work, 2 * size)
    kernels.multiplyEach(work, values, chirp, length)
    kernels.multiplyEach(work, transform(work), response, size)
    // The inverse transform is the forward one between two conjugations.
    kernels.conjugateEach(work, size)
    const convolved = transform(work)
    kernels.conjugateEach(convolved, length)
    kernels.multiplyEach(values, convolved, chirp, length)
    return values
  }
}
