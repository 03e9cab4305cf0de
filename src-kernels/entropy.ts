import { at, get, getInteger, getTwice, getTwo, put, putInteger } from './numbers'

/** Enough that most samples have a bucket to themselves. */
const BUCKETS_PER_SAMPLE = 2

/** A word has a bit for each of 64 times, and a pattern reaches two times past its start. */
const PATTERNS_PER_WORD = 62

/** The end of a run is looked for among so many samples at once. */
const BLOCK = 8

// Each time has a record of four integers: the addresses of the running sets at both ends of its run, and how many
// patterns match its own of two samples and of three.
const RECORD_BYTES = 16
const SET_BEFORE = 0
const SET_AFTER = 4
const TWOS = 8
const THREES = 12

/** The room that `approximateEntropy` needs. */
export function entropyBytes(length: i32): i32 {
  return (RECORD_BYTES + 2 * 8 + 4 * (BUCKETS_PER_SAMPLE + 2)) * (length + BLOCK)
}

/**
 * Pincus's approximate entropy with m = 2, of three or more finite samples. `logarithms` holds ln 0 to ln `length`.
 * In sorted order the samples within `tolerance` of one are a run, so the set of their times is the difference of two
 * running sets of bits. Patterns match where such sets overlap, once shifted: no pair of patterns is ever compared.
 */
export function approximateEntropy(x: usize, length: i32, tolerance: f64, logarithms: usize, room: usize): f64 {
  const places = length + BLOCK
  const records = room
  const rising = records + <usize>(RECORD_BYTES * places)
  const sets = at(rising, places)
  const times = at(sets, places)
  const spare = times + <usize>(4 * places)

  sortRoughly(times, x, length, spare + <usize>(4 * places), spare)
  finishSorting(times, rising, x, length)
  findRuns(records, sets, times, rising, length, tolerance, spare)
  for (let first = 0; first < length - 1; first += PATTERNS_PER_WORD) {
    fillRunningSets(sets, times, length, first)
    countMatches(records, length)
  }

  // Patterns that are cut off by the end add ln 1.
  store<i32>(recordOf(records, length - 1), 1, TWOS)
  store<i32>(recordOf(records, length - 1), 1, THREES)
  store<i32>(recordOf(records, length - 2), 1, THREES)
  let sumOfTwos: f64 = 0
  let sumOfThrees: f64 = 0
  for (let rank = 0; rank < length; rank++) {
    const record = recordOf(records, getInteger(times, rank))
    sumOfTwos += get(logarithms, load<i32>(record, TWOS))
    sumOfThrees += get(logarithms, load<i32>(record, THREES))
  }
  const phiOfTwo = sumOfTwos / <f64>(length - 1) - get(logarithms, length - 1)
  return phiOfTwo - (sumOfThrees / <f64>(length - 2) - get(logarithms, length - 2))
}

function recordOf(records: usize, time: i32): usize {
  return records + <usize>(RECORD_BYTES * time)
}

/** A counting sort of the samples' times into buckets of equal width. */
function sortRoughly(times: usize, x: usize, length: i32, starts: usize, bucketOf: usize): void {
  let lows = getTwo(x, length - 2)
  let highs = lows
  for (let n = 0; n + 2 <= length; n += 2) {
    lows = f64x2.pmin(lows, getTwo(x, n))
    highs = f64x2.pmax(highs, getTwo(x, n))
  }
  const low = min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1))
  const high = max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1))
  const last = BUCKETS_PER_SAMPLE * length
  const scale = f64x2.splat(high > low ? <f64>last / (high - low) : 0)
  memory.fill(starts, 0, 4 * (last + 2))
  for (let n = 0; n < length; n += 2) {
    const buckets = i32x4.trunc_sat_f64x2_s_zero(f64x2.mul(f64x2.sub(getTwo(x, n), f64x2.splat(low)), scale))
    v128.store64_lane(bucketOf + <usize>(4 * n), i32x4.min_u(buckets, i32x4.splat(last)), 0)
  }
  for (let n = 0; n < length; n++) {
    const next = getInteger(bucketOf, n) + 1
    putInteger(starts, next, getInteger(starts, next) + 1)
  }
  for (let bucket = 0, total = 0; bucket <= last; bucket++) {
    total += getInteger(starts, bucket)
    putInteger(starts, bucket, total)
  }
  for (let n = 0; n < length; n++) {
    const bucket = getInteger(bucketOf, n)
    const place = getInteger(starts, bucket)
    putInteger(times, place, n)
    putInteger(starts, bucket, place + 1)
  }
}

function finishSorting(times: usize, rising: usize, x: usize, length: i32): void {
  for (let rank = 0; rank < length; rank++) {
    const time = getInteger(times, rank)
    const value = get(x, time)
    let place = rank
    for (; place > 0 && get(rising, place - 1) > value; place--) {
      put(rising, place, get(rising, place - 1))
      putInteger(times, place, getInteger(times, place - 1))
    }
    put(rising, place, value)
    putInteger(times, place, time)
  }
}

/** Begins each sample's record, with the run of ranks that are within the tolerance of it. */
function findRuns(
  records: usize,
  sets: usize,
  times: usize,
  rising: usize,
  length: i32,
  tolerance: f64,
  starts: usize,
): void {
  for (let rank = length; rank < length + BLOCK; rank++) put(rising, rank, NaN)
  memory.fill(starts, 0, 4 * (length + 1))
  const limit = f64x2.splat(tolerance)
  for (let rank = 0, start = 0, block = 0; rank < length; rank++) {
    while (get(rising, block + BLOCK - 1) - get(rising, rank) <= tolerance) block += BLOCK
    // Counted, not searched: where a run ends cannot be predicted. A comparison that holds gives -1.
    const own = getTwice(rising, rank)
    const within = i64x2.add(
      i64x2.add(isWithin(rising, block, own, limit), isWithin(rising, block + 2, own, limit)),
      i64x2.add(isWithin(rising, block + 4, own, limit), isWithin(rising, block + 6, own, limit)),
    )
    const end = block - i32x4.extract_lane(within, 0) - i32x4.extract_lane(within, 2)
    // A run starts after the last sample whose own run ends before it.
    putInteger(starts, end, rank + 1)
    start = max(start, getInteger(starts, rank))
    const record = recordOf(records, getInteger(times, rank))
    store<usize>(record, at(sets, start), SET_BEFORE)
    store<usize>(record, at(sets, end), SET_AFTER)
    store<u64>(record, 0, TWOS)
  }
}

function isWithin(rising: usize, rank: i32, own: v128, limit: v128): v128 {
  return f64x2.le(f64x2.sub(getTwo(rising, rank), own), limit)
}

/** For each rank, which of the 64 times from `first` on have a lower one. */
function fillRunningSets(sets: usize, times: usize, length: i32, first: i32): void {
  let set: u64 = 0
  store<u64>(sets, 0)
  for (let rank = 0; rank < length; rank++) {
    const bit = <u32>(getInteger(times, rank) - first)
    set |= (<u64>(bit < 64)) << (<u64>bit)
    store<u64>(at(sets, rank + 1), set)
  }
}

/** Adds to each time's counts the patterns of this word that match its own, of two samples and of three. */
function countMatches(records: usize, length: i32): void {
  let next: u64 = 0
  let afterNext: u64 = 0
  for (let record = recordOf(records, length - 1); record >= records; record -= RECORD_BYTES) {
    const near = load<u64>(load<usize>(record, SET_AFTER)) ^ load<u64>(load<usize>(record, SET_BEFORE))
    // Shifted up, so that the two times at the end of the word, where no whole pattern starts, drop out.
    const twos = (near << 2) & (next << 1)
    const threes = twos & afterNext
    store<u64>(record, load<u64>(record, TWOS) + popcnt(twos) + (popcnt(threes) << 32), TWOS)
    afterNext = next
    next = near
  }
}
