import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { TestStation } from '../../support/station'
import { enrollPeople, signalOf } from '../simulated'

let desk: TestStation
const pass = (minutes: number) => vi.setSystemTime(Date.now() + minutes * 60_000)
const phase = async () => (await desk.call('session.state')).phase
const eventually = (check: () => Promise<void>) => vi.waitFor(check, { timeout: 60_000 })

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['Date'] })
  desk = await TestStation.open({ oneShot: false })
})
afterEach(async () => {
  await desk.close()
  vi.useRealTimers()
})

it('removes verification recordings when their time is up, stays open while used, and locks when idle', async () => {
  await desk.call('settings.update', { changes: { verificationKeepHours: 1, idleLockMinutes: 90 } })
  await enrollPeople(desk, ['p1'])
  await desk.decide('p1', signalOf('p1', 10))
  const { registry } = await desk.workspace()
  const purposes = async () => (await registry.recordings.list()).items.map(({ purpose }) => purpose).sort()
  expect(await purposes()).toEqual(['enrollment', 'verification'])

  pass(100)
  await desk.call('session.touch')
  await eventually(async () => expect(await purposes()).toEqual(['enrollment']))
  expect(await phase()).toBe('open')

  pass(91)
  await eventually(async () => expect(await phase()).toBe('locked'))
  await expect(registry.people.list()).rejects.toMatchObject({ code: 'signed-out' })
})

it("hears of another desk's enrollment without being asked", async () => {
  await desk.call('people.list', {})
  const heard: string[] = []
  desk.station.subscribe((event) => heard.push(event))
  const other = await TestStation.open({ store: desk.store })
  await enrollPeople(other, ['p1'])
  await other.close()
  await eventually(async () => expect(heard).toContain('people.changed'))
})
