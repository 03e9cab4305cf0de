import { addProduct, at, get, getTwo, put, putTwo } from './numbers'

/** Takes from each of `count` rows its own mean, in place. */
export function centreRows(rows: usize, count: i32, length: i32): void {
  for (let i = 0; i < count; i += 2) {
    // Two rows at a time, since each addition waits for the one before. An odd row out is its own partner.
    const row = at(rows, i * length)
    const partner = i + 1 < count ? at(row, length) : row
    let total: f64 = 0
    let partnerTotal: f64 = 0
    for (let n = 0; n < length; n++) {
      total += get(row, n)
      partnerTotal += get(partner, n)
    }
    subtractLevel(row, length, total / <f64>length)
    if (partner !== row) subtractLevel(partner, length, partnerTotal / <f64>length)
  }
}

function subtractLevel(row: usize, length: i32, level: f64): void {
  const levels = f64x2.splat(level)
  for (let n = 0; n + 2 <= length; n += 2) putTwo(row, n, f64x2.sub(getTwo(row, n), levels))
  if (length & 1) put(row, length - 1, get(row, length - 1) - level)
}

/** The dot product, as four sums, so that no addition waits for the one before. */
export function dot(a: usize, b: usize, length: i32): f64 {
  let left = f64x2.splat(0)
  let right = left
  for (const end = at(a, length & ~3); a < end; a += 32, b += 32) {
    left = addProduct(left, v128.load(a), v128.load(b))
    right = addProduct(right, v128.load(a, 16), v128.load(b, 16))
  }
  let sum = f64x2.extract_lane(left, 0)
  for (let n = 0; n < (length & 3); n++) sum += get(a, n) * get(b, n)
  return sum + f64x2.extract_lane(left, 1) + f64x2.extract_lane(right, 0) + f64x2.extract_lane(right, 1)
}

/** total += a + b + c + d, for an even `count` of 32-bit numbers. Each sum is rounded once. */
export function addFourSingles(total: usize, a: usize, b: usize, c: usize, d: usize, count: i32): void {
  for (let offset: usize = 0; offset < <usize>(4 * count); offset += 8) {
    const firstTwo = f64x2.add(widened(a + offset), widened(b + offset))
    const all = f64x2.add(f64x2.add(firstTwo, widened(c + offset)), widened(d + offset))
    v128.store64_lane(total + offset, f32x4.demote_f64x2_zero(f64x2.add(widened(total + offset), all)), 0)
  }
}

function widened(singles: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(singles))
}
