import { addProduct, at, get, getTwice, getTwo, put, putTwo } from './numbers'

/**
 * Applies a symmetric filter of 2 · `half` + 1 taps `count` times: to the samples from `first` on, then `stride` later,
 * and so on. A start is held between 0 and `lastStart`. `outputs` must have room for an even number.
 */
export function filterSymmetric(
  outputs: usize,
  count: i32,
  samples: usize,
  first: i32,
  stride: i32,
  lastStart: i32,
  taps: usize,
  half: i32,
): void {
  for (let n = 0; n < count; n += 2) {
    const a = at(samples, max(0, min(lastStart, first + n * stride)))
    const b = at(samples, max(0, min(lastStart, first + (n + 1) * stride)))
    let sums = f64x2.mul(getTwice(taps, half), fromBoth(a, b, half))
    for (let tap = 0; tap < half; tap++) {
      sums = addProduct(sums, getTwice(taps, tap), f64x2.add(fromBoth(a, b, tap), fromBoth(a, b, 2 * half - tap)))
    }
    putTwo(outputs, n, sums)
  }
}

function fromBoth(a: usize, b: usize, index: i32): v128 {
  return v128.load64_lane(at(b, index), v128.load64_zero(at(a, index)), 1)
}

/** The mean of `width` points around each, or of the nearest such stretch that is whole. */
export function runningMean(means: usize, points: usize, count: i32, width: i32): void {
  let sum: f64 = 0
  for (let n = 0; n < width; n++) sum += get(points, n)
  for (let n = 0; n < count; n++) {
    const first = n - (width >> 1)
    if (first > 0 && first + width <= count) sum += get(points, first + width - 1) - get(points, first - 1)
    put(means, n, sum / <f64>width)
  }
}

/** The squared size of Σ (x(n) − x(0)) · wave(n), for a wave of `count` complex numbers. */
export function powerAlong(samples: usize, wave: usize, count: i32): f64 {
  const offset = getTwice(samples, 0)
  let sums = f64x2.splat(0)
  for (let n = 0; n < count; n++) sums = addProduct(sums, f64x2.sub(getTwice(samples, n), offset), getTwo(wave, 2 * n))
  const squares = f64x2.mul(sums, sums)
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1)
}
