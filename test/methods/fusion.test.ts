import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { simulateRecording } from '@main/devices'
import { fusion } from '@main/methods/fusion'
import { hermitian, hermitianLog } from '@main/methods/fusion/hermitian-log'
import * as la from '@main/signal/linear-algebra'
import { Random } from '@main/signal/random'
import type { Recording } from '@main/signal/recording'
import { resampleRecording } from '@main/signal/resample'
import { SCALP_PLACES } from '@shared/scalp'
import type { Span } from '@shared/span'

const electrodes = ['C3', 'C4', 'O1', 'O2']
const { setup } = fusion.setUp(electrodes, 250)
const recording = simulateRecording({ person: 'a', task: 'math', seconds: 10, electrodes })

const rowsOf = (signal: Recording, excluded: Span[] = []) => fusion.describe({ recording: signal, excluded }, setup)
const changed = (change: (value: number, sample: number) => number) => ({
  ...recording,
  channels: recording.channels.map((channel) => ({ ...channel, microvolts: channel.microvolts.map(change) })),
})
const largestGap = (a: Float64Array[], b: Float64Array[]) =>
  Math.max(...la.subtract(la.meanRow(a), la.meanRow(b)).map(Math.abs))
const withTone = (hz: number, microvolts: number) =>
  changed((value, sample) => value + microvolts * Math.sin((2 * Math.PI * hz * sample) / 250))

describe("fusion's features", () => {
  it('hear nothing of mains, muscle above 40 Hz, offset or drift', () => {
    const plain = rowsOf(recording)
    for (const hz of [45, 50.1, 59.9]) expect(largestGap(plain, rowsOf(withTone(hz, 50)))).toBeLessThan(0.02)
    expect(largestGap(plain, rowsOf(changed((value, sample) => value + 40_000 + sample)))).toBeLessThan(1e-6)
    expect(largestGap(plain, rowsOf(withTone(35, 50)))).toBeGreaterThan(1)
  })

  it('are the same at another sample rate, and refuse one that is too low', () => {
    for (const rateHz of [125, 256]) {
      expect(largestGap(rowsOf(recording), rowsOf(resampleRecording(recording, rateHz)))).toBeLessThan(0.05)
    }
    expect(() => rowsOf(resampleRecording(recording, 64))).toThrow(/100 Hz or more/)
  })

  it('draw on no excluded sample, and span no gap', () => {
    const spoiled = changed((value, sample) => (sample >= 1000 && sample < 1100 ? 1e6 : value))
    const excluded = [{ start: 1000, end: 1100 }]
    expect(rowsOf(spoiled, excluded)).toEqual(rowsOf(recording, excluded))
    expect(rowsOf(recording, excluded)).toHaveLength(7)
    expect(rowsOf({ ...recording, gaps: [{ atSample: 1250, lostSamples: 3, kind: 'lost' }] })).toHaveLength(8)
  })

  it('stay finite on a dead signal', () => {
    expect(rowsOf(changed(() => 0))[0].every(Number.isFinite)).toBe(true)
  })

  it('are bounded and have distinct names on any cap, in any order of wiring', () => {
    const names = SCALP_PLACES.map(({ name }) => name)
    const caps = fc.shuffledSubarray(names, { minLength: 1 })
    const check = (cap: string[]) => {
      const chosen = fusion.setUp(cap, 500).setup
      expect(fusion.setUp([...cap].reverse(), 250).setup).toEqual(chosen)
      expect(new Set(chosen.electrodes).size).toBe(Math.min(19, cap.length))
      const features = fusion.featureNames(chosen)
      expect(new Set(features).size).toBe(features.length)
      // Pairs only stand in for a region's covariance, so no comparison uses both.
      expect(features.filter((name) => !name.includes(' pairs ')).length).toBeLessThan(2000)
      expect(features.length).toBeLessThan(4000)
    }
    fc.assert(fc.property(caps, check), { seed: 1, numRuns: 40 })
    expect(rowsOf(recording)[0]).toHaveLength(fusion.featureNames(setup).length)
  })

  it('take a matrix logarithm that agrees with the eigensystem', () => {
    const random = new Random(1)
    const [size, bins] = [6, 3]
    const [re, im] = [0, 1].map(() =>
      Array.from({ length: size }, () => Array.from({ length: bins }, () => random.normal())),
    )
    // The complex matrix A + iB is the real one [[A, -B], [B, A]].
    const cross = la.gram(
      la.fromRows([
        ...re.map((row, i) => [...row, ...im[i].map((x) => -x)]),
        ...im.map((row, i) => [...row, ...re[i]]),
      ]),
    )
    const total = la.trace(cross) / 2
    const floored = la.addToDiagonal(cross, total / 30)
    const blocks = ({ data }: la.Matrix, top: number) =>
      Float64Array.from(
        { length: size * size },
        (_, at) => data[(top + Math.floor(at / size)) * 2 * size + (at % size)],
      )
    const log = hermitian(size)
    hermitianLog(
      { size, real: blocks(floored, 0), imaginary: blocks(floored, size) },
      total / 30,
      total * (31 / 30),
      log,
    )
    const exact = la.mapEigenvalues(floored, Math.log)
    const errors = [la.subtract(log.real, blocks(exact, 0)), la.subtract(log.imaginary, blocks(exact, size))]
    const lower = errors.flatMap((error) => [...error].filter((_, at) => at % size <= at / size))
    expect(Math.max(...lower.map(Math.abs))).toBeLessThan(0.02)
  })
})

describe("fusion's model", () => {
  it('learns to ignore what changes between visits', () => {
    const length = fusion.featureNames(setup).length
    const noise = (random: Random) => Float64Array.from({ length }, () => random.normal())
    const capShift = noise(new Random('cap'))
    const trialOf = (person: number, visit: string, shift: number) => {
      const [own, random] = [noise(new Random(person)), new Random(`${person} ${visit} ${shift}`)]
      const rows = Array.from({ length: 20 }, () => noise(random).map((x, i) => x + 0.5 * own[i] + shift * capShift[i]))
      return { task: 'math' as const, visit, rows }
    }
    const scoreOnAnotherDay = (secondShift: number) => {
      const cohort = Array.from({ length: 10 }, (_, p) => [trialOf(p, 'a', -secondShift), trialOf(p, 'b', secondShift)])
      const matcher = fusion.fit(cohort, setup)
      const template = fusion.template([trialOf(50, 'a', 0)], setup, new Uint8Array(32))
      return matcher.score([trialOf(50, 'b', 2)], [matcher.prepare(template)])[0]
    }
    expect(scoreOnAnotherDay(0)).toBeLessThan(0.4)
    expect(scoreOnAnotherDay(1)).toBeGreaterThan(0.6)
  })
})
