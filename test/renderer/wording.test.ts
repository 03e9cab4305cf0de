import { expect, test } from 'vitest'
import { rangeAround } from '@renderer/capture/score-range'
import { formatDuration, formatNumber, formatPercent } from '@renderer/design/format'
import { histogram } from '@renderer/enroll/histogram'
import { wearerOf } from '@renderer/verify/claim'
import { headlineOf, stageWords, zonesOf } from '@renderer/verify/wording'

test.each([
  ['verify', 'accept', null, 'Accepted'],
  ['identify', 'accept', null, 'Identified'],
  ['verify', 'reject', null, 'Rejected'],
  ['identify', 'reject', null, 'Nobody enrolled'],
  ['identify', 'reject', 'This signal was used before.', 'Rejected'],
  ['verify', 'retake', 'C3 is flat.', 'Retake needed'],
  ['identify', 'locked', 'Wait.', 'Locked'],
])('%s ending in %s (%s) is headed %s', (kind, outcome, reason, title) => {
  const headline = headlineOf({ kind, outcome, reason, id: 'p1', name: '' })
  expect(headline.title).toBe(title)
  expect(headline.tone === 'good').toBe(outcome === 'accept')
  if (reason) expect(headline.text).toBe(reason)
})

test('the scale shows the thresholds that applied to the decision', () => {
  const thresholds = { reject: 1, deciding: 2, accept: 3 }
  const starts = (stage, score) => zonesOf(stage, score, thresholds).map(({ from }) => from)
  expect(starts(1, 3)).toEqual([null, 1, 3])
  expect(starts(1, 0)).toEqual([null, 1, 3])
  expect(starts(1, 2.5)).toEqual([null, 2])
  expect(starts(2, 9)).toEqual([null, 2])
  expect(stageWords({ trials: 1, score: 2.5, thresholds })).toContain('no other could be had')
  expect(stageWords({ trials: 1, score: 3, thresholds })).toContain('One trial was enough')
})

test('a histogram holds every score, even when all are equal', () => {
  expect(histogram([0, 0.1, 0.6, 1], { low: 0, high: 1 }, 2)).toEqual([
    { x: 0.25, y: 0.5 },
    { x: 0.75, y: 0.5 },
  ])
  expect(histogram([4, 4], rangeAround([4, 4, Infinity], 0.1), 3).map(({ y }) => y)).toEqual([0, 1, 0])
})

test('an impostor in the demo is never the claimed person', () => {
  const enrolled = [{ id: 'a' }, { id: 'b' }]
  expect(wearerOf({ id: 'b', wearer: 'genuine' }, enrolled)).toBe('b')
  expect(wearerOf({ id: 'b', wearer: 'colleague' }, enrolled)).toBe('a')
  expect(wearerOf({ id: 'a', wearer: 'colleague' }, [{ id: 'a' }])).toBeNull()
})

test('figures never read NaN, minus zero or sixty seconds', () => {
  expect([NaN, null, -0.001, -1.5].map((value) => formatNumber(value))).toEqual(['–', '–', '0.00', '−1.50'])
  expect(formatPercent(Infinity)).toBe('–')
  expect([59.4, 59.6, 125, 4200].map(formatDuration)).toEqual(['59 s', '1 min', '2 min 5 s', '1 h 10 min'])
})
