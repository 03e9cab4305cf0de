import { complexAt, getComplex, putComplex, timesConjugate } from './complex'
import { put } from './numbers'

// Spectra come as `size` rows of `bins` complex numbers.

/** Takes a share of the spectra's mean from each of them, in place. */
export function subtractCommon(spectra: usize, size: i32, bins: i32, share: f64): void {
  const weight = f64x2.splat(share / <f64>size)
  for (let bin = 0; bin < bins; bin++) {
    let common = f64x2.splat(0)
    for (let i = 0; i < size; i++) common = f64x2.add(common, getComplex(spectra, i * bins + bin))
    common = f64x2.mul(common, weight)
    for (let k = bin; k < size * bins; k += bins) putComplex(spectra, k, f64x2.sub(getComplex(spectra, k), common))
  }
}

/** Fills the lower half of a matrix with Σ xᵢ · conj(xⱼ) over some bins: `size`² real parts, then the imaginary ones. */
export function fillCrossSpectrum(matrix: usize, spectra: usize, size: i32, bins: i32, from: i32, to: i32): void {
  for (let i = 0; i < size; i++) {
    const end = complexAt(spectra, i * bins + to)
    for (let j = 0; j <= i; j++) {
      let sum = f64x2.splat(0)
      let other = complexAt(spectra, j * bins + from)
      for (let own = complexAt(spectra, i * bins + from); own < end; own += 16, other += 16) {
        sum = f64x2.add(sum, timesConjugate(v128.load(own), other))
      }
      put(matrix, i * size + j, f64x2.extract_lane(sum, 0))
      put(matrix, (size + i) * size + j, f64x2.extract_lane(sum, 1))
    }
  }
}
