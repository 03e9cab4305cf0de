import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { burg } from '@main/signal/autoregression'
import { realFft } from '@main/signal/fft'
import { butterworth, filterBothWays, type Section } from '@main/signal/filters'
import { runCascade } from '@main/signal/filters/cascade'
import { withKernels } from '@main/signal/kernels'
import * as la from '@main/signal/linear-algebra'
import { Random } from '@main/signal/random'
import { check, expectNear, lengths, noise, seeds, sumOver } from '../support/plain-loops'

const MB = 2 ** 20
const capacity = () => withKernels((_, workspace) => workspace.capacityBytes)

describe("the kernels' memory", () => {
  it('grows for large work, keeps what was in it, and is given up afterwards', () => {
    const values = noise(1, 1001)
    withKernels((_, workspace) => {
      const address = workspace.copy(values)
      workspace.reserveBytes(80 * MB)
      expect(workspace.capacityBytes).toBeGreaterThan(80 * MB)
      expect(workspace.read(address, values.length)).toEqual(values)
    })
    expect(capacity()).toBeLessThanOrEqual(32 * MB)
  })

  it('never moves a kept array during the work that asked for it, however many there are', () => {
    const arrays = [3, 4, 2, 12, 5, 1].map((size, at) => new Float64Array((size * MB) / 8 + at).fill(at + 1))
    check(
      fc.array(fc.shuffledSubarray(arrays, { maxLength: 4 }), { maxLength: 4 }),
      (rounds) => {
        for (const round of rounds) {
          withKernels((_, workspace) => {
            const ends = round
              .map((array) => workspace.keep(array))
              .map((address, at) => [workspace.get(address, 0), workspace.get(address, round[at].length - 1)])
            expect(ends).toEqual(round.map((array) => [array[0], array[0]]))
          })
        }
      },
      15,
    )
  })

  it('is not disturbed by a call from within', () => {
    const values = noise(2, 64)
    withKernels((_, workspace) => {
      const address = workspace.copy(values)
      realFft(64).transform(noise(3, 64))
      expect(workspace.read(address, 64)).toEqual(values)
    })
  })
})

function plainCascade(sections: Section[], state: Float64Array, x: Float64Array) {
  sections.forEach(({ b0, b1, b2, a1, a2 }, k) => {
    x.forEach((input, n) => {
      x[n] = b0 * input + state[2 * k]
      state[2 * k] = b1 * input + state[2 * k + 1] - a1 * x[n]
      state[2 * k + 1] = b2 * input - a2 * x[n]
    })
  })
}

describe('runCascade', () => {
  const stableSections = (seed: number, count: number): Section[] =>
    Array.from({ length: count }, (_, k) => {
      const [b0, b1, b2, a1, a2] = noise(seed + k, 5).map(Math.tanh)
      return { b0, b1, b2, a1: a1 / 2, a2: a2 / 2 }
    })

  it('equals a plain loop to the bit, in either direction, with NaN or without', () => {
    const length = fc.oneof(lengths(14), lengths(300), fc.integer({ min: 4094, max: 4103 }))
    check(
      fc.tuple(seeds, lengths(14), length, fc.boolean(), fc.boolean()),
      ([seed, count, size, backwards, hasNaN]) => {
        const [sections, state, x] = [stableSections(seed, count), noise(seed, 2 * count), noise(seed + 1, size)]
        if (hasNaN && count > 0 && size > 0) x[seed % size] = NaN
        const [expectedState, expected] = [state.slice(), backwards ? x.slice().reverse() : x.slice()]
        plainCascade(sections, expectedState, expected)
        runCascade(sections, state, x, backwards ? 'backwards' : 'forwards')
        expectNear(backwards ? x.reverse() : x, expected, 0)
        expectNear(state, expectedState, 0)
      },
    )
  })

  it('filters an hour at 1,000 Hz without a larger memory', () => {
    const x = new Float64Array(3_600_000).fill(7)
    const filtered = filterBothWays(butterworth(4, { kind: 'lowpass', edgeHz: 40 }, 1000), x)
    expectNear(filtered, x, 1e-9)
    expect(capacity()).toBeLessThanOrEqual(32 * MB)
  })
})

describe('realFft', () => {
  it('equals the defining sum at any length', () => {
    check(fc.tuple(seeds, fc.integer({ min: 1, max: 130 })), ([seed, length]) => {
      const x = noise(seed, length)
      const { real, imaginary } = realFft(length).transform(x)
      const along = (wave: (angle: number) => number) =>
        real.map((_, bin) => sumOver(length, (n) => x[n] * wave((-2 * Math.PI * bin * n) / length)))
      expectNear(real, along(Math.cos), 1e-10)
      expectNear(imaginary, along(Math.sin), 1e-10)
    })
  })

  it('spreads NaN to every bin, and to no later transform', () => {
    for (const length of [20, 21]) {
      const x = noise(4, length)
      const clean = realFft(length).transform(x).real.slice()
      const { real, imaginary } = realFft(length).transform(x.map((value, n) => (n === 3 ? NaN : value)))
      expect(real.every((value, bin) => Number.isNaN(value + imaginary[bin]))).toBe(true)
      expect(realFft(length).transform(x).real).toEqual(clean)
    }
  })

  it('transforms a signal that makes the memory grow', () => {
    const length = 2 ** 20
    const { real } = realFft(length).transform(new Float64Array(length).map((_, n) => [1, 0, -1, 0][n % 4]))
    expectNear(
      real,
      real.map((_, bin) => (bin === length / 4 ? length / 2 : 0)),
      1e-9,
    )
    expect(capacity()).toBeLessThanOrEqual(32 * MB)
  })
})

it("finds the reflections of Burg's plain lattice", () => {
  check(fc.tuple(seeds, lengths(70), lengths(8), fc.boolean()), ([seed, length, order, hasNaN]) => {
    const x = noise(seed, length)
    if (hasNaN && length > 0) x[seed % length] = NaN
    let [forward, backward] = [[...x], [...x]]
    const expected = Array.from({ length: order }, () => {
      const [f, b] = [forward.slice(1), backward.slice(0, -1)]
      const energy = sumOver(f.length, (n) => f[n] * f[n] + b[n] * b[n])
      const k = energy === 0 ? 0 : (-2 * sumOver(f.length, (n) => f[n] * b[n])) / energy
      forward = f.map((value, n) => value + k * b[n])
      backward = b.map((value, n) => value + k * f[n])
      return k
    })
    expectNear(burg(x, order).reflections, expected, 0)
  })
})

describe('matrices', () => {
  const matrixOf = (seed: number, rows: number, columns: number) => ({
    rows,
    columns,
    data: noise(seed, rows * columns),
  })
  const plainProduct = (a: la.Matrix, b: la.Matrix) =>
    la.rowsOf(a).flatMap((left) => la.rowsOf(b).map((right) => sumOver(a.columns, (k) => left[k] * right[k])))
  const positiveOf = (seed: number, size: number) => la.addToDiagonal(la.gram(matrixOf(seed, size, size)), 1)

  it('multiply as plain loops do, and keep a NaN in its row', () => {
    check(
      fc.tuple(seeds, lengths(11), lengths(11), lengths(11), fc.boolean()),
      ([seed, rows, others, columns, hasNaN]) => {
        const [a, b] = [matrixOf(seed, rows, columns), matrixOf(seed + 1, others, columns)]
        if (hasNaN && a.data.length > 0) a.data[seed % a.data.length] = NaN
        expectNear(la.multiplyTransposed(a, b).data, plainProduct(a, b), 1e-12)
        expectNear(la.gram(a).data, plainProduct(a, a), 1e-12)
      },
    )
  })

  it('have a lower Cholesky root, whatever their upper half holds, and solve by it', () => {
    check(fc.tuple(seeds, lengths(23)), ([seed, size]) => {
      const positive = positiveOf(seed, size)
      const isUpper = (at: number) => at % size > at / size
      const root = la.cholesky({ ...positive, data: positive.data.map((value, at) => (isUpper(at) ? NaN : value)) })!
      expect(root.data.some((value, at) => isUpper(at) && value !== 0)).toBe(false)
      expectNear(plainProduct(root, root), positive.data, 1e-11)
      const b = noise(seed + 1, size)
      const x = la.solveLower(root, b)
      expectNear(plainProduct(root, { rows: 1, columns: size, data: x }), b, 1e-11)
      expect(la.lowerSolver(root)(b)).toEqual(x)
    })
  })

  it('have no root with NaN or infinity in the lower half, or a negative diagonal', () => {
    check(
      fc.tuple(seeds, fc.integer({ min: 1, max: 13 }), fc.constantFrom(NaN, Infinity, -1)),
      ([seed, size, fault]) => {
        const [positive, random] = [positiveOf(seed, size), new Random(seed)]
        const row = random.below(size)
        positive.data[row * size + (fault === -1 ? row : random.below(row + 1))] = fault
        expect(la.cholesky(positive)).toBeNull()
      },
    )
  })

  it('are factored and solved at a size that makes the memory grow', () => {
    const size = 1501
    // min(i, j) + 1 has a root of ones.
    const data = new Float64Array(size * size).map((_, at) => Math.min(Math.floor(at / size), at % size) + 1)
    const root = la.cholesky({ rows: size, columns: size, data })!
    const counting = new Float64Array(size).map((_, i) => i + 1)
    expectNear(la.lowerSolver(root)(counting), new Float64Array(size).fill(1), 1e-9)
    expect(capacity()).toBeLessThanOrEqual(32 * MB)
  })

  it('are summed in single precision', () => {
    const length = fc.oneof(lengths(9), fc.integer({ min: 8190, max: 8195 }))
    check(
      fc.tuple(seeds, fc.integer({ min: 1, max: 10 }), length),
      ([seed, count, size]) => {
        const parts = Array.from({ length: count }, (_, at) => new Float32Array(noise(seed + at, size)))
        if (size > 0) parts[seed % count][seed % size] = NaN
        expectNear(
          la.sumOfSingles(parts),
          parts[0].map((_, i) => sumOver(count, (at) => parts[at][i])),
          1e-5,
        )
      },
      30,
    )
  })
})
