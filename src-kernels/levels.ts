import { get, getTwice, put } from './numbers'

/**
 * Walks `count` samples in `blocks` equal parts, and passes over NaN. It writes five numbers: the smallest peak-to-peak
 * of any part, that part's lowest value, the lowest and highest of all, and how often an extreme so far came again.
 */
export function scanLevels(results: usize, samples: usize, count: i32, blocks: i32): void {
  // The second lane holds negated samples, so that one minimum serves for both extremes.
  const signs = f64x2(1, -1)
  let extremes = f64x2.splat(Infinity)
  let repeats = i64x2.splat(0)
  let quietest: f64 = Infinity
  let quietLevel: f64 = 0
  for (let block = 1, n = 0; block <= blocks; block++) {
    let own = f64x2.splat(Infinity)
    for (const end = <i32>((<i64>block * count) / blocks); n < end; n++) {
      const value = f64x2.mul(getTwice(samples, n), signs)
      const isKnown = v128.or(f64x2.eq(value, own), f64x2.eq(value, extremes))
      repeats = i64x2.sub(repeats, v128.and(isKnown, f64x2.le(value, own)))
      own = f64x2.pmin(own, value)
    }
    const low = f64x2.extract_lane(own, 0)
    const swing = -f64x2.extract_lane(own, 1) - low
    if (swing < quietest) {
      quietest = swing
      quietLevel = low
    }
    extremes = f64x2.pmin(extremes, own)
  }
  put(results, 0, quietest)
  put(results, 1, quietLevel)
  put(results, 2, f64x2.extract_lane(extremes, 0))
  put(results, 3, -f64x2.extract_lane(extremes, 1))
  put(results, 4, <f64>(i64x2.extract_lane(repeats, 0) + i64x2.extract_lane(repeats, 1)))
}

/** How many samples lie within `tolerance` of a level. */
export function countNear(samples: usize, count: i32, level: f64, tolerance: f64): i32 {
  let near = 0
  for (let n = 0; n < count; n++) near += <i32>(abs(get(samples, n) - level) <= tolerance)
  return near
}
