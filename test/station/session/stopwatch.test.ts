import { afterEach, expect, it, vi } from 'vitest'
import { Stopwatch } from '@main/station/session/stopwatch'

afterEach(() => vi.useRealTimers())

it('counts on when the clock is set back, and counts a sleep that only the wall clock saw', () => {
  vi.useFakeTimers({ toFake: ['Date', 'performance'] })
  const stopwatch = new Stopwatch()
  vi.setSystemTime(Date.now() - 86_400_000)
  vi.advanceTimersByTime(5000)
  expect(stopwatch.elapsedMs).toBe(5000)

  stopwatch.restart()
  vi.setSystemTime(Date.now() + 60_000)
  expect(stopwatch.elapsedMs).toBe(60_000)
})
