import { expect, it } from 'vitest'
import { NO_ATTEMPTS, afterFailure, secondsLocked } from '@main/station/verify/lockout'

it('waits 30 s after the fifth rejection, then twice as long each time, up to an hour', () => {
  let attempts = NO_ATTEMPTS
  const waits = Array.from({ length: 14 }, () => secondsLocked((attempts = afterFailure(attempts, 1, 0)), 0))
  expect(waits).toEqual([0, 0, 0, 0, 30, 60, 120, 240, 480, 960, 1920, 3600, 3600, 3600])
})
