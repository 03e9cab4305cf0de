import { describe, expect, it } from 'vitest'
import { ALPHA, pooled } from '@shared/bands'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { html } from '@shared/markup'
import { derivationsOf, mirrorPairs, savedDerivations } from '@shared/montages'
import { durationText, instantText, spanText } from '@shared/review-wording'
import { scalpMap } from '@shared/scalp-map'
import { rowRuns, steppedSpacing, timeTicks } from '@shared/trace-layout'

const bipolar = (names: readonly string[]) =>
  derivationsOf('bipolar', names)
    .map(({ label }) => label)
    .join(' ')
const level = (seconds: number, powers: Record<string, number>, withArtifacts = false) => ({
  seconds,
  withArtifacts,
  channels: Object.entries(powers).map(([name, power]) => ({ name, density: new Float32Array(41).fill(power) })),
})

describe('montages', () => {
  it('chain the electrodes at hand from front to back', () => {
    expect(bipolar(DEFAULT_MONTAGE)).toBe('Fp1–C3 C3–P3 P3–O1 Fp2–C4 C4–P4 P4–O2')
    expect(bipolar(['O1', 'T5', 'T3', 'F7', 'Fp1'])).toBe('Fp1–F7 F7–T3 T3–T5 T5–O1')
    expect(bipolar(['TP9', 'AF7', 'AF8', 'TP10'])).toBe('AF7–TP9 AF8–TP10')
    expect(bipolar(['Ch1', 'Ch2', 'Ch3'])).toBe('Ch1–Ch2 Ch2–Ch3')
    expect(bipolar(['Fp1'])).toBe('Fp1')
  })

  it('find the electrodes of a saved one under any name, and say which are missing', () => {
    const rows = [
      { electrode: 'T7', reference: { electrode: 'o1' } },
      { electrode: 'O1', reference: 'average' },
      { electrode: 'O1', reference: { electrode: 'Cz' } },
      { electrode: 'T3', reference: 'recorded' },
    ] as const
    expect(savedDerivations(rows, ['O1', 'T3'])).toEqual({
      rows: [
        { label: 'T3–O1', channel: 1, minus: 0 },
        { label: 'O1–Avg', channel: 0, minus: 'average' },
        { label: 'T3', channel: 1, minus: null },
      ],
      missing: ['Cz'],
    })
  })

  it('pair mirror images under old and new names', () => {
    expect(mirrorPairs(['TP9', 'T3', 'T8', 'C3', 'Cz', 'TP10', 'Ch1', 'Ch2'])).toEqual([
      { left: 'T3', right: 'T8' },
      { left: 'TP9', right: 'TP10' },
    ])
  })

  it('shade every bipolar row that draws on a spoiled electrode', () => {
    expect(rowRuns(derivationsOf('bipolar', DEFAULT_MONTAGE), DEFAULT_MONTAGE, ['C3', 'O2'])).toEqual([
      { first: 0, count: 2 },
      { first: 5, count: 1 },
    ])
  })
})

it('pools spectra by their seconds, without those that hold artifacts', () => {
  const { seconds, channels } = pooled([level(10, { O1: 1 }), level(30, { o1: 5 }), level(99, { O1: 900 }, true)])
  expect([seconds, channels[0].density[10]]).toEqual([40, 4])
})

it('draws a scalp map with the nose up and the left ear left', () => {
  const spectra = level(10, { F3: 100, F4: 1, P3: 1, P4: 1, Cz: 1e6 })
  const bitmap = Buffer.from(scalpMap(spectra, ALPHA, ['Cz'])!.image.split(',')[1], 'base64')
  const width = bitmap.readUInt32LE(18)
  const greenAt = (right: number, up: number) => bitmap[54 + 3 * width * (up * width + right) + 1]
  const [frontLeft, ...others] = [greenAt(0.25, 0.75), greenAt(0.75, 0.75), greenAt(0.25, 0.25), greenAt(0.75, 0.25)]
  expect(frontLeft).toBeGreaterThan(Math.max(...others) + 100)
  expect(scalpMap(spectra, ALPHA, ['Cz', 'P3', 'P4'])).toBeNull()
})

it('words times', () => {
  expect(spanText({ start: 1125, end: 1500 }, 250)).toBe('4.5–6\u00a0s')
  expect(spanText({ start: 1000, end: 14_999.5 }, 250)).toBe('0:04–1:00')
  expect([4.5123, 59.9999, 724.5].map(instantText)).toEqual(['4.512\u00a0s', '1:00.000', '12:04.500'])
  expect(durationText(0.08)).toMatch(/^0\.080\ss \(12\.5\sHz/)
  expect(timeTicks(0.3, 10, 5)).toEqual([2, 4, 6, 8, 10])
})

it('steps from a typed gain to the round ones', () => {
  expect([steppedSpacing(70, 1), steppedSpacing(70, -1), steppedSpacing(7, 1)]).toEqual([50, 100, 7])
})

it('escapes values once, however deep', () => {
  expect(html`<b title="${'"'}">${[html`<i>${'<&'}</i>`, 0, null, false]}</b>`.markup).toBe(
    '<b title="&#34;"><i>&#60;&#38;</i>0</b>',
  )
})
