import fc from 'fast-check'
import { expect, it } from 'vitest'
import { humMicrovolts, muscleMicrovolts } from '@main/quality/fast-activity'
import { measureChannel } from '@main/quality/measure'
import { type PlacedSamples, placeSamples } from '@main/quality/placed-samples'
import { shortFiltersAt } from '@main/quality/short-filters'
import { stretchesOf } from '@main/quality/windows'
import { withKernels } from '@main/signal/kernels'
import { mean } from '@main/signal/statistics'
import { check, expectNear, lengths, noise, seeds, sumOver } from '../support/plain-loops'

const RATE_HZ = 250

const placed = <Result>(x: Float64Array, work: (samples: PlacedSamples) => Result) =>
  withKernels((kernels, workspace) => work(placeSamples(kernels, workspace, x, RATE_HZ)))

/** Whole numbers, so that values repeat, and at times with a NaN. */
const signals = (fewest: number, most: number) =>
  fc.tuple(seeds, fc.integer({ min: fewest, max: most }), fc.boolean()).map(([seed, length, hasNaN]) => {
    return noise(seed, length).map((value, n) => (hasNaN && n === seed % length ? NaN : Math.round(3 * value) + 0))
  })

const applied = (taps: Float64Array, x: Float64Array, start: number) =>
  sumOver(taps.length, (k) => taps[k] * x[start + k])

it('finds the levels of a plain walk', () => {
  check(fc.tuple(signals(0, 90), fc.integer({ min: 1, max: 8 })), ([x, blocks]) => {
    let [quietest, quietLevel, lowest, highest, repeats] = [Infinity, 0, Infinity, -Infinity, 0]
    for (let block = 0; block < blocks; block++) {
      let [low, high] = [Infinity, -Infinity]
      for (const value of x.subarray((block * x.length) / blocks, ((block + 1) * x.length) / blocks)) {
        if (value <= low && [low, lowest].includes(value)) repeats++
        if (value >= high && [high, highest].includes(value)) repeats++
        if (value < low) low = value
        if (value > high) high = value
      }
      if (high - low < quietest) [quietest, quietLevel] = [high - low, low]
      lowest = Math.min(lowest, low)
      highest = Math.max(highest, high)
    }
    placed(x, ({ kernels, workspace, address, results }) => {
      kernels.scanLevels(results, address, x.length, blocks)
      expectNear(workspace.view(results, 5), [quietest, quietLevel, lowest, highest, repeats], 0)
      expect(kernels.countNear(address, x.length, 2, 1)).toBe(x.filter((value) => value >= 1 && value <= 3).length)
    })
  })
})

it('applies a symmetric filter at strides, held within the signal', () => {
  check(
    fc.tuple(signals(9, 60), lengths(4), lengths(21), fc.integer({ min: 1, max: 5 })),
    ([x, half, count, stride]) => {
      const taps = new Float64Array(2 * half + 1).map((_, k) => 1 / (1 + Math.abs(k - half)))
      const lastStart = x.length - taps.length
      placed(x, ({ kernels, workspace, address }) => {
        const outputs = workspace.reserve(count + 1)
        kernels.filterSymmetric(outputs, count, address, -half, stride, lastStart, workspace.copy(taps), half)
        const starts = Array.from({ length: count }, (_, n) => Math.max(0, Math.min(lastStart, n * stride - half)))
        expectNear(
          workspace.view(outputs, count),
          starts.map((start) => applied(taps, x, start)),
          1e-12,
        )
      })
    },
  )
})

it('measures muscle and hum as plain sums do, and finds none in a window that is too short', () => {
  const { muscle, hum } = shortFiltersAt(RATE_HZ)
  check(fc.tuple(fc.oneof(signals(3, 20), signals(3, 600)), lengths(3)), ([x, start]) => {
    const starts = [...Array(Math.max(0, x.length - start - muscle.length + 1)).keys()]
    const blocks = Math.max(1, Math.round(starts.length / (RATE_HZ / 2)))
    const powers = Array.from({ length: blocks }, (_, block) => {
      const [from, to] = [block, block + 1].map((edge) => Math.floor((edge * starts.length) / blocks))
      return mean(starts.slice(from, to).flatMap((n) => (n % 3 === 0 ? applied(muscle, x, start + n) ** 2 : [])))
    })
    const room = x.length - start - hum[50].length / 2
    const looks = [1, 3].map((look) => {
      const from = start + ((look * room) >> 2)
      const along = (part: number) =>
        sumOver(hum[50].length / 2, (n) => (x[from + n] - x[from]) * hum[50][2 * n + part])
      return Math.sqrt(along(0) ** 2 + along(1) ** 2)
    })
    const window = { start, end: x.length }
    expectNear(
      placed(x, (samples) => [muscleMicrovolts(samples, window, muscle), humMicrovolts(samples, window, hum[50])]),
      [Math.sqrt(Math.max(...powers)), room < 0 ? 0 : Math.min(...looks)],
      1e-11,
    )
  })
})

it('finds the running mean, trend, humps and steps of plain loops', () => {
  check(fc.tuple(seeds, fc.integer({ min: 1, max: 50 }), lengths(10), lengths(4)), ([seed, count, flank, reach]) => {
    const x = noise(seed, count)
    const [width, start] = [1 + (seed % Math.min(count, 7)), seed % count]
    const level = x.map((_, n) => {
      const first = Math.max(0, Math.min(count - width, n - (width >> 1)))
      return mean(x.subarray(first, first + width))
    })
    const offsets = x.map((_, n) => n - (count - 1) / 2)
    const slope = sumOver(count, (n) => offsets[n] * x[n]) / (sumOver(count, (n) => offsets[n] ** 2) || 1)
    const trace = x.map((value, n) => value - mean(x) - slope * offsets[n])
    const held = (values: Float64Array, n: number) => values[Math.max(0, Math.min(count - 1, n))]
    const lesser = (a: number, b: number) => (a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0)
    const jump = (n: number) => held(x, n + 1) - held(x, n - 1)
    const times = [...x.keys()].slice(start)
    const events = [
      Math.max(...times.map((n) => lesser(level[n] - held(level, n - flank), level[n] - held(level, n + flank)))),
      Math.max(...times.map((n) => lesser(jump(n), held(level, n + reach) - held(level, n - reach)))),
      sumOver(times.length, (n) => Math.abs(jump(start + n))),
    ]
    placed(x, ({ kernels, workspace, address, results }) => {
      const [means, detrended] = [workspace.reserve(count), workspace.reserve(count)]
      kernels.runningMean(means, address, count, width)
      expectNear(workspace.view(means, count), level, 1e-12)
      kernels.measureTrend(results, detrended, address, count)
      expectNear(workspace.view(detrended, count), trace, 1e-12)
      const sizes = [Math.max(...trace.map(Math.abs)), sumOver(count, (n) => trace[n] ** 2)]
      expectNear(workspace.view(results, 3), [slope, ...sizes], 1e-11)
      kernels.measureEvents(results, address, means, count, start, count, flank, reach)
      expectNear(workspace.view(results, 3), events, 1e-11)
    })
  })
})

it('measures the end of an hour at 1,000 Hz like its start, and leaves no larger memory behind', () => {
  const period = noise(1, 2000)
  const channel = { name: 'Cz', microvolts: new Float64Array(3_600_000).map((_, n) => 20 * period[n % 2000]) }
  const measures = measureChannel(
    channel,
    stretchesOf({ rateHz: 1000, channels: [channel], gaps: [], markers: [] }),
    1000,
  )
  const [early, late] = [measures[1], measures[1798]]
  expect([late.levels, late.muscleMicrovolts, late.shape.trace]).toEqual([
    early.levels,
    early.muscleMicrovolts,
    early.shape.trace,
  ])
  expect(late.shape.rmsMicrovolts).toBeGreaterThan(1)
  expect(withKernels((_, workspace) => workspace.capacityBytes)).toBeLessThanOrEqual(32 * 2 ** 20)
})
