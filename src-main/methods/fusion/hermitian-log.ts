import { withKernels } from '../../signal/kernels'

/** A complex matrix that equals its conjugate transpose, row by row. */
export interface Hermitian {
  size: number
  real: Float64Array
  imaginary: Float64Array
}

/** Three Gauss-Legendre points on [0, 1], with their weights. */
const QUADRATURE = [
  { at: 0.5 - Math.sqrt(0.15), weight: 5 / 18 },
  { at: 0.5, weight: 8 / 18 },
  { at: 0.5 + Math.sqrt(0.15), weight: 5 / 18 },
]

export function hermitian(size: number): Hermitian {
  return { size, real: new Float64Array(size * size), imaginary: new Float64Array(size * size) }
}

/**
 * The lower half of ln A, for A with eigenvalues between `least` and `most`, to 0.02 when those are 40 times apart.
 * From ln X = ∫ (I − (I + t (X − I))⁻¹) / t dt over [0, 1]: three small inverses cost a tenth of an eigensystem.
 */
export function hermitianLog(matrix: Hermitian, least: number, most: number, log: Hermitian): void {
  const { size } = matrix
  const scale = Math.sqrt(least * most)
  let diagonal = Math.log(scale)
  withKernels((kernels, workspace) => {
    const entries = size * size
    const [source, sum] = [workspace.reserve(2 * entries), workspace.reserve(2 * entries)]
    const room = workspace.reserve(2 * (entries + size))
    workspace.write(source, matrix.real)
    workspace.write(source + 8 * entries, matrix.imaginary)
    workspace.zero(sum, 2 * entries)
    for (const { at, weight } of QUADRATURE) {
      kernels.subtractInverse(sum, source, size, at / scale, 1 - at, weight / at, room)
      diagonal += weight / at
    }
    workspace.readInto(sum, log.real)
    workspace.readInto(sum + 8 * entries, log.imaginary)
  })
  for (let i = 0; i < size; i++) log.real[i * size + i] += diagonal
}
