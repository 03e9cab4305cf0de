import { addProduct, at, get, getTwo, put, subtractProduct } from './numbers'

// Six sections lie in three pairs: 0 with 3, 1 with 4, and 2 with 5. A pair is seven vectors: b0, b1, b2, a1, a2 and
// the two delays (transposed direct form II).
const SECTIONS = 6
const PAIRS = 3
const PAIR = 14
const B0 = 0
const B1 = 2
const B2 = 4
const A1 = 6
const A2 = 8
const DELAY1 = 10
const DELAY2 = 12

/**
 * Filters `count` samples in place through six sections, and updates their delays. Samples are `step` apart: 1, or -1
 * to run backwards. Each section works one sample behind the one before it, so that all six can work at once.
 */
export function runSixSections(pairs: usize, samples: usize, count: i32, step: i32): void {
  if (count < SECTIONS) {
    for (let n = 0; n < count; n++) runSections(pairs, 0, SECTIONS, at(samples, n * step))
    return
  }
  for (let n = 0; n < SECTIONS - 1; n++) runSections(pairs, 0, SECTIONS - 1 - n, at(samples, n * step))
  runStaggered(pairs, at(samples, (SECTIONS - 1) * step), at(samples, count * step), step)
  for (let left = SECTIONS - 1; left > 0; left--) runSections(pairs, left, SECTIONS, at(samples, (count - left) * step))
}

/** Takes one sample through the sections from `first` up to `end`. */
function runSections(pairs: usize, first: i32, end: i32, sample: usize): void {
  for (let index = first; index < end; index++) {
    const section = at(pairs, (index % PAIRS) * PAIR + index / PAIRS)
    const input = get(sample, 0)
    const output = get(section, B0) * input + get(section, DELAY1)
    put(section, DELAY1, get(section, B1) * input + get(section, DELAY2) - get(section, A1) * output)
    put(section, DELAY2, get(section, B2) * input - get(section, A2) * output)
    put(sample, 0, output)
  }
}

/** The five samples before `sample` come having passed one to five sections, and the five before `end` are left so. */
function runStaggered(pairs: usize, sample: usize, end: usize, step: i32): void {
  let s1 = getTwo(pairs, DELAY1)
  let s2 = getTwo(pairs, DELAY2)
  let t1 = getTwo(pairs, PAIR + DELAY1)
  let t2 = getTwo(pairs, PAIR + DELAY2)
  let u1 = getTwo(pairs, 2 * PAIR + DELAY1)
  let u2 = getTwo(pairs, 2 * PAIR + DELAY2)
  let first = f64x2(get(sample, -step), get(sample, -4 * step))
  let second = f64x2(get(sample, -2 * step), get(sample, -5 * step))
  let third = f64x2.splat(get(sample, -3 * step))
  do {
    // Storing each delay at once keeps the compiler from loading all the coefficients first, which overfills the registers.
    const input = v128.shuffle<f64>(v128.load64_zero(sample), third, 0, 2)
    third = addProduct(u1, v128.load(pairs, 8 * (2 * PAIR + B0)), second)
    u1 = addProduct(u2, v128.load(pairs, 8 * (2 * PAIR + B1)), second)
    u1 = subtractProduct(u1, v128.load(pairs, 8 * (2 * PAIR + A1)), third)
    v128.store(pairs, u1, 8 * (2 * PAIR + DELAY1))
    u2 = f64x2.mul(v128.load(pairs, 8 * (2 * PAIR + B2)), second)
    u2 = subtractProduct(u2, v128.load(pairs, 8 * (2 * PAIR + A2)), third)
    v128.store(pairs, u2, 8 * (2 * PAIR + DELAY2))

    second = addProduct(t1, v128.load(pairs, 8 * (PAIR + B0)), first)
    t1 = addProduct(t2, v128.load(pairs, 8 * (PAIR + B1)), first)
    t1 = subtractProduct(t1, v128.load(pairs, 8 * (PAIR + A1)), second)
    v128.store(pairs, t1, 8 * (PAIR + DELAY1))
    t2 = f64x2.mul(v128.load(pairs, 8 * (PAIR + B2)), first)
    t2 = subtractProduct(t2, v128.load(pairs, 8 * (PAIR + A2)), second)
    v128.store(pairs, t2, 8 * (PAIR + DELAY2))

    first = addProduct(s1, v128.load(pairs, 8 * B0), input)
    s1 = addProduct(s2, v128.load(pairs, 8 * B1), input)
    s1 = subtractProduct(s1, v128.load(pairs, 8 * A1), first)
    v128.store(pairs, s1, 8 * DELAY1)
    s2 = f64x2.mul(v128.load(pairs, 8 * B2), input)
    s2 = subtractProduct(s2, v128.load(pairs, 8 * A2), first)
    v128.store(pairs, s2, 8 * DELAY2)

    put(sample, -5 * step, f64x2.extract_lane(third, 1))
    sample = at(sample, step)
  } while (sample !== end)
  put(end, -step, f64x2.extract_lane(first, 0))
  put(end, -2 * step, f64x2.extract_lane(second, 0))
  put(end, -3 * step, f64x2.extract_lane(third, 0))
  put(end, -4 * step, f64x2.extract_lane(first, 1))
  put(end, -5 * step, f64x2.extract_lane(second, 1))
}
