// For comparing a kernel with the plain loop that defines it.
import fc from 'fast-check'
import { expect } from 'vitest'
import { Random } from '@main/signal/random'

export const seeds = fc.nat(1_000_000)

export const lengths = (most: number) => fc.nat(most)

export function noise(seed: number, length: number) {
  const random = new Random(seed)
  return new Float64Array(length).map(() => random.normal())
}

export function check<Input>(inputs: fc.Arbitrary<Input>, holds: (input: Input) => void, numRuns = 100) {
  fc.assert(fc.property(inputs, holds), { seed: 1, numRuns })
}

export function sumOver(count: number, term: (index: number) => number) {
  let sum = 0
  for (let index = 0; index < count; index++) sum += term(index)
  return sum
}

/** NaN must stand in the same places. */
export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance: number) {
  expect(actual.length).toBe(expected.length)
  for (let at = 0; at < actual.length; at++) {
    if (Object.is(actual[at], expected[at]) || Math.abs(actual[at] - expected[at]) <= tolerance) continue
    expect.fail(`Value ${at} is ${actual[at]}, not ${expected[at]}.`)
  }
}
