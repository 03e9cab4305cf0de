import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { ApproximateEntropy } from '@main/methods/thought-features/approximate-entropy'
import { linearComplexity } from '@main/methods/thought-features/extract'
import { twoStage } from '@main/methods/two-stage'
import { applyPublishedRule, fitPublishedRule, decideOnProbe } from '@main/methods/two-stage/published-rule'
import { mean, standardDeviation } from '@main/signal/statistics'
import { recordingOf, sineWave, whiteNoise } from '../support/signals'

function entropyByDefinition(x) {
  const r = 0.15 * standardDeviation(x)
  const phi = (m) => {
    const patterns = Array.from({ length: x.length - m + 1 }, (_, i) => x.slice(i, i + m))
    const matching = (a) => patterns.filter((b) => a.every((value, k) => Math.abs(value - b[k]) <= r)).length
    return mean(patterns.map((a) => Math.log(matching(a) / patterns.length)))
  }
  return phi(2) - phi(3)
}

describe('approximate entropy', () => {
  it.each([52, 125, 250])("equals Pincus's definition on %d samples, call after call", (length) => {
    const entropy = new ApproximateEntropy(length)
    for (const x of [whiteNoise(length, length), sineWave(length, 10, 250), new Float64Array(length)]) {
      expect(entropy.of(x, standardDeviation(x))).toBeCloseTo(entropyByDefinition(x), 12)
    }
  })

  it('equals it on ties and outliers', () => {
    const values = fc.array(fc.oneof(fc.integer({ min: -3, max: 3 }), fc.constant(1e6)), {
      minLength: 4,
      maxLength: 70,
      size: 'max',
    })
    const property = fc.property(values, (x) => {
      expect(new ApproximateEntropy(x.length).of(Float64Array.from(x), standardDeviation(x))).toBeCloseTo(
        entropyByDefinition(x),
        12,
      )
    })
    fc.assert(property, { seed: 1, numRuns: 50 })
  })
})

it('gives a linear complexity of 2 to independent channels, and 1 to copies or silence', () => {
  expect(linearComplexity(3, 3, 0)).toBeCloseTo(2, 12)
  expect([linearComplexity(1, 4, 2), linearComplexity(0, 0, 0)]).toEqual([1, 1])
})

it('finds an alpha wave on the left in the power and the difference', () => {
  const left = sineWave(2500, 10, 250).map((value) => 20 * value)
  const recording = recordingOf({ O1: left, O2: whiteNoise(2500, 1) }, 250)
  const { setup } = twoStage.setUp(['O1', 'O2'], 250)
  const row = twoStage.describe({ recording, excluded: [] }, setup)[10]
  const feature = (name) => row[twoStage.featureNames(setup).indexOf(name)]
  // Half the squared amplitude, less up to 1 dB of ripple from each of two filters.
  expect(feature('power alpha O1')).toBeGreaterThan(200 * 10 ** -0.2)
  expect(feature('power alpha O1')).toBeLessThan(202)
  expect(feature('power gamma O1')).toBeLessThan(0.1)
  expect(feature('difference alpha O1-O2')).toBeGreaterThan(0.99)
})

describe('the printed two-stage rule', () => {
  const points = (...values) => values.map((value) => Float64Array.of(value, 0))
  const rule = fitPublishedRule(points(0, 1), points(4, 10))

  it('takes the smallest and the largest distance as thresholds', () => {
    expect(rule).toMatchObject({ th1: 3, th2: 10 })
  })

  it('asks first for the farthest pattern, then for the nearest, and both strictly', () => {
    expect(points(2, 3, 10.9, 11).map((point) => applyPublishedRule(rule, point))).toEqual([
      { verdict: 'accept', stage: 1 },
      { verdict: 'accept', stage: 2 },
      { verdict: 'accept', stage: 2 },
      { verdict: 'reject', stage: 2 },
    ])
  })

  it('rules on a probe as on most of its segments', () => {
    expect(decideOnProbe(rule, points(2, 2, 50))).toEqual({ th1: 3, th2: 10, verdict: 'accept', stage: 1 })
    expect(decideOnProbe(rule, points(2, 50))).toMatchObject({ verdict: 'reject', stage: 2 })
  })
})
