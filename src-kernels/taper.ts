import { addProduct, get, getTwice, getTwo, put, putTwo } from './numbers'

/** Takes the straight line that fits best from two or more samples, and multiplies them by a taper, in place. */
export function detrendAndTaper(samples: usize, taper: usize, length: i32): void {
  const count = <f64>length
  const middle = (count - 1) / 2
  // The lanes are the sum of the samples and their moment about the middle.
  let sums = f64x2.splat(0)
  let weights = f64x2(1, -middle)
  const nextWeights = f64x2(0, 1)
  for (let n = 0; n < length; n++) {
    sums = addProduct(sums, getTwice(samples, n), weights)
    weights = f64x2.add(weights, nextWeights)
  }
  const level = f64x2.extract_lane(sums, 0) / count
  const slope = f64x2.extract_lane(sums, 1) / ((count * (count * count - 1)) / 12)

  const levels = f64x2.splat(level)
  const slopes = f64x2.splat(slope)
  const two = f64x2.splat(2)
  let offsets = f64x2(-middle, 1 - middle)
  for (let n = 0; n + 2 <= length; n += 2) {
    const detrended = f64x2.sub(f64x2.sub(getTwo(samples, n), levels), f64x2.mul(slopes, offsets))
    putTwo(samples, n, f64x2.mul(detrended, getTwo(taper, n)))
    offsets = f64x2.add(offsets, two)
  }
  const last = length - 1
  if (length & 1) put(samples, last, (get(samples, last) - level - slope * middle) * get(taper, last))
}
