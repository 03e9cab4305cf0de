import { getTwice } from './numbers'

// A complex number is one vector: its real part, then its imaginary part.

export function complexAt(array: usize, index: i32): usize {
  return array + ((<usize>index) << 4)
}

export function getComplex(array: usize, index: i32): v128 {
  return v128.load(complexAt(array, index))
}

export function putComplex(array: usize, index: i32, value: v128): void {
  v128.store(complexAt(array, index), value)
}

/** i · z. */
export function timesI(z: v128): v128 {
  return v128.shuffle<f64>(f64x2.neg(z), z, 1, 2)
}

export function conjugate(z: v128): v128 {
  return v128.shuffle<f64>(z, f64x2.neg(z), 0, 3)
}

/** z times the complex number at an address. */
export function times(z: v128, factor: usize): v128 {
  return f64x2.add(f64x2.mul(z, getTwice(factor, 0)), f64x2.mul(timesI(z), getTwice(factor, 1)))
}

/** z times the conjugate of the complex number at an address. */
export function timesConjugate(z: v128, factor: usize): v128 {
  return f64x2.sub(f64x2.mul(z, getTwice(factor, 0)), f64x2.mul(timesI(z), getTwice(factor, 1)))
}
