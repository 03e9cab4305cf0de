// A fingerprint has a byte to a sample and a bit to an electrode. `mask` names the electrodes that are compared.
// A probe comes as `phases` rows of `length` samples each. Every array can be read 64 bytes past its end.

/** Any shared stretch of a piece and a step, 4 s at 64 Hz, holds one whole piece. */
const PIECE = 192
const STEP = 64

/** Most alignments are given up after this many samples. */
const PREFIX = 48

/** A seed is 16 signs, so far apart that they are independent even on one electrode. It spans one prefix. */
const SEED_STEP = 3

/** Seeds are kept in one polarity, which leaves 15 bits. */
const SEEDS = 1 << 15

/**
 * The best agreement of any piece of the probe with `used`, at any alignment and in either polarity: the bits that agree
 * less those that differ. A piece is compared only where its prefix reaches `leastPrefix`.
 */
export function searchEverywhere(
  probe: usize,
  phases: i32,
  length: i32,
  used: usize,
  usedLength: i32,
  mask: i32,
  leastPrefix: i32,
): i32 {
  let best = 0
  for (let phase = 0; phase < phases; phase++) {
    for (let start = 0; start + PIECE <= length; start += STEP) {
      const piece = probe + <usize>(phase * length + start)
      for (let at = 0; at + PIECE <= usedLength; at++) {
        if (agreement(piece, used + <usize>at, PREFIX, mask) < leastPrefix) continue
        best = max(best, agreement(piece, used + <usize>at, PIECE, mask))
      }
    }
  }
  return best
}

/** The room that `indexSeeds` needs. */
export function indexBytes(phases: i32, length: i32): i32 {
  return 4 * (SEEDS + phases * length)
}

/** Lists the probe's places by their seed: for each seed the last place plus one, and for each place the one before. */
export function indexSeeds(index: usize, halves: usize, probe: usize, phases: i32, length: i32, mask: i32): void {
  memory.fill(index, 0, 4 * SEEDS)
  fillHalves(halves, probe, phases * length, mask)
  for (let phase = 0; phase < phases; phase++) {
    for (let place = phase * length; place + PREFIX <= (phase + 1) * length; place++) {
      const last = index + <usize>(4 * seedAt(halves, place))
      store<i32>(index + <usize>(4 * (SEEDS + place)), load<i32>(last))
      store<i32>(last, place + 1)
    }
  }
}

/** As `searchEverywhere`, but only at alignments where a seed is equal. It stops once it has found `enough`. */
export function searchAtSeeds(
  index: usize,
  halves: usize,
  probe: usize,
  length: i32,
  used: usize,
  usedLength: i32,
  mask: i32,
  leastPrefix: i32,
  enough: i32,
): i32 {
  fillHalves(halves, used, usedLength, mask)
  let best = 0
  for (let at = 0; at + PREFIX <= usedLength && best < enough; at++) {
    let place = load<i32>(index + <usize>(4 * seedAt(halves, at))) - 1
    for (; place >= 0; place = load<i32>(index + <usize>(4 * (SEEDS + place))) - 1) {
      if (agreement(probe + <usize>place, used + <usize>at, PREFIX, mask) < leastPrefix) continue
      const sample = place % length
      for (let start = sample - (sample % STEP); start >= 0 && start + PIECE > sample; start -= STEP) {
        const shift = start - sample
        if (start + PIECE > length || at + shift < 0 || at + shift + PIECE > usedLength) continue
        best = max(best, agreement(probe + <usize>(place + shift), used + <usize>(at + shift), PIECE, mask))
      }
    }
  }
  return best
}

/** For each sample, eight signs from there on as one byte, with the electrodes taking turns. */
function fillHalves(halves: usize, signs: usize, length: i32, mask: i32): void {
  for (let at = 0; at < length; at += 16) {
    let half = i8x16.splat(0)
    let rest = mask
    for (let tap = 0; tap < 8; tap++) {
      const electrode = i8x16.splat(<i8>(rest & -rest))
      const isSet = i8x16.eq(v128.and(v128.load(signs + <usize>(at + tap * SEED_STEP)), electrode), electrode)
      half = i8x16.sub(i8x16.add(half, half), isSet)
      rest &= rest - 1
      if (rest === 0) rest = mask
    }
    v128.store(halves + <usize>at, half)
  }
}

function seedAt(halves: usize, at: i32): i32 {
  const both = (<i32>load<u8>(halves + <usize>at)) | ((<i32>load<u8>(halves + <usize>at, 8 * SEED_STEP)) << 8)
  return ((both ^ -(both & 1)) & 0xffff) >> 1
}

/** Over up to 31 vectors, so that no lane's count passes 255. */
function agreement(a: usize, b: usize, samples: i32, mask: i32): i32 {
  const lanes = i8x16.splat(<i8>mask)
  let counts = differing(a, b, lanes)
  counts = i8x16.add(counts, i8x16.add(differing(a + 16, b + 16, lanes), differing(a + 32, b + 32, lanes)))
  for (let at: usize = PREFIX; at < <usize>samples; at += 16)
    counts = i8x16.add(counts, differing(a + at, b + at, lanes))
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts))
  const halves = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1)
  return abs(samples * popcnt(mask) - 2 * (<i32>halves + <i32>(halves >> 32)))
}

function differing(a: usize, b: usize, lanes: v128): v128 {
  return i8x16.popcnt(v128.and(v128.xor(v128.load(a), v128.load(b)), lanes))
}
