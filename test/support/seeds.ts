import { TestRunner } from 'vitest'

/** Any other value gives every test other draws, which shows the tests that pass by luck. */
const SHIFT = process.env.THOUGHTPRINT_SEED ?? ''

const drawsByTest = new Map<string, number>()

/**
 * A new seed at each call, made of the running test's name and the number of its draws so far. A test therefore draws
 * the same alone, in any order, and after others are added. The set-up of a whole file counts as one more test.
 */
export function nextSeed() {
  const test = TestRunner.getCurrentTest()?.fullTestName ?? 'set-up'
  const draws = drawsByTest.get(test) ?? 0
  drawsByTest.set(test, draws + 1)
  return `${SHIFT} ${test} ${draws}`
}
