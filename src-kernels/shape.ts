import { at, get, getTwice, put } from './numbers'

/**
 * Writes `count` points less their straight-line trend to `trace`, and three numbers to `results`: the slope from one
 * point to the next, the trace's peak, and its energy.
 */
export function measureTrend(results: usize, trace: usize, points: usize, count: i32): void {
  const size = <f64>count
  const middle = (size - 1) / 2
  let sum: f64 = 0
  let moment: f64 = 0
  for (let n = 0; n < count; n++) {
    sum += get(points, n)
    moment += (<f64>n - middle) * get(points, n)
  }
  const mean = sum / size
  const slope = count > 1 ? (12 * moment) / (size * (size * size - 1)) : 0
  let peak = f64x2.splat(0)
  let energy: f64 = 0
  for (let n = 0; n < count; n++) {
    const value = get(points, n) - mean - slope * (<f64>n - middle)
    put(trace, n, value)
    energy += value * value
    peak = f64x2.pmax(peak, f64x2.abs(f64x2.splat(value)))
  }
  put(results, 0, slope)
  put(results, 1, f64x2.extract_lane(peak, 0))
  put(results, 2, energy)
}

/**
 * Writes three numbers about the points from `start` up to `end`, out of `count`. The largest hump: the lesser of the
 * level's rise and fall over `flank` points. The largest step: the lesser of the jump across a point and the level's
 * shift over `reach` points each way. And the sum of the jumps' sizes.
 */
export function measureEvents(
  results: usize,
  points: usize,
  level: usize,
  count: i32,
  start: i32,
  end: i32,
  flank: i32,
  reach: i32,
): void {
  const last = count - 1
  const zero = f64x2.splat(0)
  // The first lane is for humps and the second for steps.
  let largest = zero
  let sizes = zero
  for (let n = start; n < end; n++) {
    const own = getTwice(level, n)
    const onset = f64x2.sub(
      withSecond(own, points, min(last, n + 1)),
      withSecond(getTwice(level, max(0, n - flank)), points, max(0, n - 1)),
    )
    const sequel = f64x2.sub(
      withSecond(own, level, min(last, n + reach)),
      withSecond(getTwice(level, min(last, n + flank)), level, max(0, n - reach)),
    )
    const lesser = f64x2.pmin(f64x2.abs(onset), f64x2.abs(sequel))
    largest = f64x2.pmax(largest, v128.and(lesser, f64x2.gt(f64x2.mul(onset, sequel), zero)))
    sizes = f64x2.add(sizes, f64x2.abs(onset))
  }
  v128.store(results, largest)
  put(results, 2, f64x2.extract_lane(sizes, 1))
}

function withSecond(lanes: v128, array: usize, index: i32): v128 {
  return v128.load64_lane(at(array, index), lanes, 1)
}
