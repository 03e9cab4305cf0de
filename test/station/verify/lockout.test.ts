import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { IDENTIFICATION, countFailure } from '@main/station/verify/lockout'
import { copiesOfStore } from '../../support/enrolled-store'
import type { TestStation } from '../../support/station'
import { enrollPeople, signalOf } from '../simulated'

const DAY_MS = 86_400_000
const newDesk = copiesOfStore((desk) => enrollPeople(desk, ['p1']))

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }))
afterEach(() => vi.useRealTimers())

async function lockOut(desk: TestStation, id: string | null, failures = 5) {
  const workspace = await desk.workspace()
  const owner = id === null ? IDENTIFICATION : { personUid: (await workspace.person(id)).uid }
  await workspace.registry.transaction((tx) => countFailure(tx, owner, failures))
}

it.each(['p1', null])('waits once more, and no longer, when the clock is set back a day: claim %s', async (id) => {
  const desk = await newDesk()
  await lockOut(desk, id, 6)
  vi.setSystemTime(Date.now() - DAY_MS)
  expect(await desk.decide(id, signalOf('p1', 10))).toMatchObject({ outcome: 'locked', retryAfterSeconds: 60 })
  vi.advanceTimersByTime(45_000)
  expect(await desk.decide(id, signalOf('p1', 10))).toMatchObject({ outcome: 'locked', retryAfterSeconds: 15 })
  vi.advanceTimersByTime(15_000)
  expect(await desk.decide(id, signalOf('p1', 10))).toMatchObject({ outcome: 'accept' })
})

it.each(['p1', null])('lets an administrator lift the lockout of claim %s, and logs it once', async (id) => {
  const desk = await newDesk()
  await lockOut(desk, id)
  expect(await desk.call('lockout.lift', { id })).toEqual({ lifted: true })
  expect(await desk.call('lockout.lift', { id })).toEqual({ lifted: false })
  expect(await desk.call('audit.list', { action: 'lockout-lifted' })).toMatchObject([
    { personId: id, accountName: 'administrator', details: { secondsLeft: 30 } },
  ])
  await lockOut(desk, id, 4)
  expect(await desk.decide(id, signalOf('p1', 10))).toMatchObject({ outcome: 'accept' })
})
