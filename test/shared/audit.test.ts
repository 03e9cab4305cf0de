import { expect, it } from 'vitest'
import { detailsForReading, detailsInWords } from '@shared/audit'

const UID = '3fa85f64-5717-4562-b3fc-2c963f66afa6'

it('shows a reader no whole uid, and leaves the details of the CSV as they are stored', () => {
  expect(detailsForReading({ change: 'approved', recording: UID })).toBe('change: approved')
  expect(detailsForReading({ other: UID }, 'p2')).toBe('other person: p2')
  expect(detailsForReading({ other: UID, vouched: false })).toBe('other person: 3fa85f64, confirmed as one person: no')
  expect(detailsInWords({ other: UID, vouched: false })).toBe(`other: ${UID}, vouched: false`)
})

it('counts trials and gives rates in percent, also for entries of the first release', () => {
  expect(detailsForReading({ outcome: 'accept', stage: 2, trials: 4 })).toBe('outcome: accept, trials: 4')
  expect(detailsForReading({ outcome: 'accept', stage: 2 })).toBe('outcome: accept, trials: 2')
  expect(detailsForReading({ fmr: 0.001, fmrBefore: 0.07 })).toBe(
    'false accept rate: 0.1 %, previous false accept rate: 7 %',
  )
})
