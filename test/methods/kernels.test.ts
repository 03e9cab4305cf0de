import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { crossSpectraOf } from '@main/methods/fusion/cross-spectrum'
import { hermitian, hermitianLog } from '@main/methods/fusion/hermitian-log'
import { BAND_EDGES_HZ, binOf, TOP_HZ } from '@main/methods/fusion/view'
import { ApproximateEntropy } from '@main/methods/thought-features/approximate-entropy'
import { Segments } from '@main/methods/thought-features/segments'
import { withKernels } from '@main/signal/kernels'
import { mean, standardDeviation } from '@main/signal/statistics'
import { check, expectNear, lengths, noise, seeds, sumOver } from '../support/plain-loops'

const sizes = fc.integer({ min: 1, max: 8 })

describe('approximate entropy', () => {
  function plainEntropy(x: Float64Array, tolerance: number) {
    const phi = (size: number) => {
      const count = x.length - size + 1
      const matches = (i: number, j: number) =>
        Number(sumOver(size, (k) => +(Math.abs(x[i + k] - x[j + k]) > tolerance)) === 0)
      return sumOver(count, (i) => Math.log(sumOver(count, (j) => matches(i, j)) / count)) / count
    }
    return phi(2) - phi(3)
  }

  it('equals a comparison of every pair, across the ends of words and with differences of just the tolerance', () => {
    const length = fc.oneof(fc.integer({ min: 3, max: 200 }), fc.constantFrom(62, 63, 64, 65, 124, 125, 126, 127))
    check(fc.tuple(seeds, length, fc.constantFrom(0, 1, 20, 1e3), fc.boolean()), ([seed, size, deviation, isWhole]) => {
      const x = noise(seed, size).map((value) => (isWhole ? Math.round(4 * value) : value))
      expect(new ApproximateEntropy(size).of(x, deviation)).toBeCloseTo(plainEntropy(x, 0.15 * deviation), 11)
    })
  })

  it.each([[[]], [[1]], [[1, 2]], [[1, NaN, 2, 3]], [[1, 2, Infinity, 3]]])('is NaN for %j', (values: number[]) => {
    expect(new ApproximateEntropy(values.length).of(new Float64Array(values), standardDeviation(values))).toBeNaN()
  })

  it('ends, whatever it is told of samples that are not finite', () => {
    const x = noise(1, 70).map((value, n) => [NaN, Infinity, -Infinity][n % 9] ?? value)
    for (const deviation of [0, 1, -1]) expect(() => new ApproximateEntropy(70).of(x, deviation)).not.toThrow()
  })
})

it('cuts centred segments, with their products', () => {
  check(fc.tuple(seeds, sizes, lengths(30), lengths(5), fc.boolean()), ([seed, count, length, start, hasNaN]) => {
    const signals = Array.from({ length: count }, (_, at) => noise(seed + at, start + length + 1))
    if (hasNaN) signals[seed % count][seed % signals[0].length] = NaN
    const pairs = signals.map((_, at): [number, number] => [at, (seed + 2 * at) % count])
    const segments = new Segments(count, length, pairs)
    segments.cut(signals, start)
    const expected = signals.map((x) => x.slice(start, start + length).map((value, _, part) => value - mean(part)))
    expected.forEach((x, at) => expectNear(segments.channels[at], x, 0))
    expectNear(
      segments.products,
      pairs.map(([a, b]) => sumOver(length, (n) => expected[a][n] * expected[b][n])),
      1e-12,
    )
  })
})

it('takes any straight line from a window before tapering it', () => {
  check(fc.tuple(seeds, fc.integer({ min: 2, max: 41 })), ([seed, length]) => {
    const [x, taper] = [noise(seed, length), noise(seed + 1, length)]
    const offsets = x.map((_, n) => n - (length - 1) / 2)
    const slope = sumOver(length, (n) => offsets[n] * x[n]) / sumOver(length, (n) => offsets[n] ** 2)
    const tapered = withKernels((kernels, workspace) => {
      const samples = workspace.copy(x.map((value, n) => value + 500 - 3 * n))
      kernels.detrendAndTaper(samples, workspace.copy(taper), length)
      return workspace.read(samples, length)
    })
    expectNear(
      tapered,
      x.map((value, n) => (value - mean(x) - slope * offsets[n]) * taper[n]),
      1e-10,
    )
  })
})

it('gives the cross-spectra of plain sums, with NaN only where an unknown electrode counts', () => {
  check(
    fc.tuple(seeds, sizes, fc.constantFrom(0, 0.6), fc.boolean()),
    ([seed, size, share, hasNaN]) => {
      const spectra = Array.from({ length: size + 1 }, (_, at) => noise(seed + at, 2 * binOf(TOP_HZ)))
      if (hasNaN) spectra[seed % spectra.length].fill(NaN)
      const region = Array.from({ length: size }, (_, at) => size - at)
      const common = (k: number) => (share > 0 ? share * mean(region.map((index) => spectra[index][k])) : 0)
      const own = region.map((index) => spectra[index].map((value, k) => value - common(k)))
      crossSpectraOf(
        region,
        share,
      )(spectra).forEach(({ real, imaginary }, band) => {
        const [from, to] = [binOf(BAND_EDGES_HZ[band]), binOf(BAND_EDGES_HZ[band + 1])]
        const lowerHalf = (term: (a: Float64Array, b: Float64Array, k: number) => number) =>
          own.flatMap((a, i) =>
            own.map((b, j) => (j > i ? 0 : sumOver(to - from, (bin) => term(a, b, 2 * (from + bin))))),
          )
        expectNear(
          real,
          lowerHalf((a, b, k) => a[k] * b[k] + a[k + 1] * b[k + 1]),
          1e-11,
        )
        expectNear(
          imaginary,
          lowerHalf((a, b, k) => a[k + 1] * b[k] - a[k] * b[k + 1]),
          1e-11,
        )
      })
    },
    40,
  )
})

it('takes the logarithm of I + v v*, which is ln 2 · v v* for a unit vector', () => {
  check(fc.tuple(seeds, sizes), ([seed, size]) => {
    const v = noise(seed, 2 * size).map((value, _, all) => value / Math.hypot(...all))
    const [outer, log] = [hermitian(size), hermitian(size)]
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        outer.real[i * size + j] = v[2 * i] * v[2 * j] + v[2 * i + 1] * v[2 * j + 1]
        outer.imaginary[i * size + j] = v[2 * i + 1] * v[2 * j] - v[2 * i] * v[2 * j + 1]
      }
    }
    hermitianLog({ ...outer, real: outer.real.map((value, at) => value + Number(at % (size + 1) === 0)) }, 1, 2, log)
    for (const part of ['real', 'imaginary'] as const)
      expectNear(
        log[part],
        outer[part].map((value) => Math.LN2 * value),
        1e-6,
      )
  })
})
