import { describe, expect, it } from 'vitest'
import { GapFinder } from '@main/devices/lsl/gap-finder'
import { Random } from '@main/signal/random'

interface Sender {
  rateHz: number
  /** Samples from one stamp to the next. */
  chunk: number
  /** The stamp that it gives to sample `n`, which was taken at `seconds`. */
  stamp(seconds: number, random: Random): number
}

const exact = (seconds: number) => seconds
const burstsOf = (period: number) => (seconds: number, random: Random) =>
  Math.ceil(seconds / period) * period + random.between(0, 0.0002)
const late = (seconds: number, random: Random) => seconds + random.between(0, random.next() < 0.05 ? 0.03 : 0.002)

/** With the fewest lost samples that must show, and how far their count may be off. */
const SENDERS: [string, Sender, number, number][] = [
  ['computes each stamp', { rateHz: 2048, chunk: 1, stamp: exact }, 1, 0],
  ['computes one for each chunk', { rateHz: 250, chunk: 25, stamp: exact }, 1, 0],
  ['has a clock 2.5 % slow', { rateHz: 250, chunk: 25, stamp: (seconds) => seconds * 1.025 }, 2, 0],
  ['has a clock 2.5 % fast', { rateHz: 250, chunk: 1, stamp: (seconds) => seconds * 0.975 }, 1, 0],
  ['stamps with the time of day', { rateHz: 1000, chunk: 1, stamp: (seconds) => 1.8e9 + seconds }, 1, 0],
  ['rounds to milliseconds', { rateHz: 256, chunk: 1, stamp: (seconds) => Math.round(seconds * 1000) / 1000 }, 2, 0],
  ['reads a clock for each chunk', { rateHz: 500, chunk: 10, stamp: late }, 60, 16],
  ['reads a clock for each sample', { rateHz: 2048, chunk: 1, stamp: late }, 240, 64],
  ['gets bursts by Bluetooth', { rateHz: 256, chunk: 1, stamp: burstsOf(0.047) }, 48, 13],
  ['gets half-second clumps', { rateHz: 250, chunk: 1, stamp: burstsOf(0.5) }, 375, 125],
]

/** The gaps found in 12 s, from which `lost` samples are missing after the sixth second. */
function gapsOf({ rateHz, chunk, stamp }: Sender, lost: number, seed = 1) {
  const [finder, random] = [new GapFinder(rateHz), new Random(seed)]
  const losses: (number | null)[] = []
  for (let n = 0; n < 12 * rateHz; n++) {
    const seconds = (n + 0.5 + (n >= 6 * rateHz ? lost : 0)) / rateHz
    finder.push({ stamp: n % chunk === 0 ? stamp(seconds, random) : null, microvolts: new Float64Array() })
    if (n % 50 === 0) losses.push(...finder.take().map(({ lostBefore }) => lostBefore))
  }
  losses.push(...finder.take(true).map(({ lostBefore }) => lostBefore))
  expect(losses.length).toBeGreaterThanOrEqual(12 * rateHz - 1)
  return losses.flatMap((count, at) => (count === 0 || at > 11 * rateHz ? [] : [{ second: at / rateHz, count }]))
}

describe.each(SENDERS)('from an app that %s', (_, sender, fewest, leeway) => {
  it('nothing seems lost', () => {
    for (const seed of [1, 2, 3]) expect(gapsOf(sender, 0, seed)).toEqual([])
  })

  it.each([fewest, 1000])('a loss of %d is found in its place', (lost) => {
    const gaps = gapsOf(sender, lost)
    expect(gaps.map(({ second }) => second)).toEqual([6])
    expect(Math.abs(gaps[0].count! - lost)).toBeLessThanOrEqual(leeway)
  })
})

it.each([-5000, 1e9, 1e300])('takes a clock that is set by %d samples for a gap of unknown length', (jump) => {
  expect(gapsOf(SENDERS[1][1], jump)[0]).toEqual({ second: 6, count: null })
})

it('holds no sample back while the stamps are on time', () => {
  const finder = new GapFinder(250)
  const taken = Array.from({ length: 600 }, (_, n) => {
    finder.push({ stamp: n / 250, microvolts: new Float64Array() })
    return finder.take().length
  })
  expect(new Set(taken)).toEqual(new Set([1]))
})

it.each([-1.8e9, -0.3, 0.7])('keeps back a last sample whose stamp is off by %d s', (offSeconds) => {
  const finder = new GapFinder(250)
  for (let n = 0; n <= 500; n++)
    finder.push({ stamp: n / 250 + (n === 500 ? offSeconds : 0), microvolts: new Float64Array() })
  expect(finder.take(true)).toHaveLength(500)
})
