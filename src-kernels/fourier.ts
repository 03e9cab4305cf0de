import { complexAt, conjugate, getComplex, putComplex, times, timesI } from './complex'
import { addProduct } from './numbers'

const COS_72 = 0.30901699437494745
const SIN_72 = 0.9510565162951535
const COS_144 = -0.8090169943749473
const SIN_144 = 0.5877852522924732

/**
 * Stockham's self-sorting transform, for a length made of twos and fives. `roots` holds exp(-2 pi i k / length).
 * It overwrites both `values` and `spare`, and returns the one that holds the result.
 */
export function transformComplex(values: usize, spare: usize, roots: usize, length: i32): usize {
  for (let run = 1; run < length;) {
    const rest = length / run
    const radix = rest % 4 === 0 ? 4 : rest % 5 === 0 ? 5 : 2
    if (radix === 4) radix4(values, spare, roots, length / 4, run)
    else if (radix === 5) radix5(values, spare, roots, length / 5, run)
    else radix2(values, spare, roots, length / 2, run)
    run *= radix
    const written = spare
    spare = values
    values = written
  }
  return values
}

// In each pass the inputs of a butterfly lie `part` apart, and `run` butterflies in a row share their twiddle factors.

function radix2(from: usize, to: usize, roots: usize, part: i32, run: i32): void {
  for (let base = 0; base < part; base += run) {
    for (let n = base, out = 2 * base; n < base + run; n++, out++) {
      const a = getComplex(from, n)
      const b = getComplex(from, n + part)
      putComplex(to, out, f64x2.add(a, b))
      putComplex(to, out + run, times(f64x2.sub(a, b), complexAt(roots, base)))
    }
  }
}

function radix4(from: usize, to: usize, roots: usize, part: i32, run: i32): void {
  for (let base = 0; base < part; base += run) {
    for (let n = base, out = 4 * base; n < base + run; n++, out++) {
      const a = getComplex(from, n)
      const b = getComplex(from, n + part)
      const c = getComplex(from, n + 2 * part)
      const d = getComplex(from, n + 3 * part)
      const even = f64x2.add(a, c)
      const odd = f64x2.add(b, d)
      const ac = f64x2.sub(a, c)
      const bd = timesI(f64x2.sub(b, d))
      putComplex(to, out, f64x2.add(even, odd))
      putComplex(to, out + run, times(f64x2.sub(ac, bd), complexAt(roots, base)))
      putComplex(to, out + 2 * run, times(f64x2.sub(even, odd), complexAt(roots, 2 * base)))
      putComplex(to, out + 3 * run, times(f64x2.add(ac, bd), complexAt(roots, 3 * base)))
    }
  }
}

function radix5(from: usize, to: usize, roots: usize, part: i32, run: i32): void {
  const cos72 = f64x2.splat(COS_72)
  const sin72 = f64x2.splat(SIN_72)
  const cos144 = f64x2.splat(COS_144)
  const sin144 = f64x2.splat(SIN_144)
  for (let base = 0; base < part; base += run) {
    for (let n = base, out = 5 * base; n < base + run; n++, out++) {
      const a = getComplex(from, n)
      const b = getComplex(from, n + part)
      const c = getComplex(from, n + 2 * part)
      const d = getComplex(from, n + 3 * part)
      const e = getComplex(from, n + 4 * part)
      const outer = f64x2.add(b, e)
      const inner = f64x2.add(c, d)
      const be = timesI(f64x2.sub(b, e))
      const cd = timesI(f64x2.sub(c, d))
      const cos1 = addProduct(addProduct(a, cos72, outer), cos144, inner)
      const cos2 = addProduct(addProduct(a, cos144, outer), cos72, inner)
      const sin1 = addProduct(f64x2.mul(sin72, be), sin144, cd)
      const sin2 = f64x2.sub(f64x2.mul(sin144, be), f64x2.mul(sin72, cd))
      putComplex(to, out, f64x2.add(f64x2.add(a, outer), inner))
      putComplex(to, out + run, times(f64x2.sub(cos1, sin1), complexAt(roots, base)))
      putComplex(to, out + 2 * run, times(f64x2.sub(cos2, sin2), complexAt(roots, 2 * base)))
      putComplex(to, out + 3 * run, times(f64x2.add(cos2, sin2), complexAt(roots, 3 * base)))
      putComplex(to, out + 4 * run, times(f64x2.add(cos1, sin1), complexAt(roots, 4 * base)))
    }
  }
}

/** Multiplies complex values by their factors, one by one. `to` may be `values`. */
export function multiplyEach(to: usize, values: usize, factors: usize, count: i32): void {
  for (let k = 0; k < count; k++) putComplex(to, k, times(getComplex(values, k), complexAt(factors, k)))
}

export function conjugateEach(values: usize, count: i32): void {
  for (let k = 0; k < count; k++) putComplex(values, k, conjugate(getComplex(values, k)))
}

/**
 * The first bins of a real signal's spectrum, from the transform of its even and odd samples as `half` complex ones.
 * `roots` are those of the real signal's length.
 */
export function partSpectrum(spectrum: usize, packed: usize, roots: usize, half: i32, bins: i32): void {
  for (let bin = 0; bin < bins; bin++) {
    const k = bin === half ? 0 : bin
    const z = getComplex(packed, k)
    const mirror = conjugate(getComplex(packed, k === 0 ? 0 : half - k))
    const odd = timesI(f64x2.sub(mirror, z))
    const root = getComplex(roots, bin)
    const partly = addProduct(f64x2.add(z, mirror), v128.shuffle<f64>(odd, odd, 0, 0), root)
    const twice = addProduct(partly, v128.shuffle<f64>(odd, odd, 1, 1), timesI(root))
    putComplex(spectrum, bin, f64x2.mul(twice, f64x2.splat(0.5)))
  }
}
