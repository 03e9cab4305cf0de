import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { UnconfirmedCommit } from '@main/registry'
import { Galleries } from '@main/station/galleries/galleries'
import { Problem } from '@shared/problem'
import { PASSPHRASE, TestStation } from '../../support/station'
import { ELECTRODES, signalOf } from '../simulated'

const AWAY = new Problem('store-unavailable', 'No answer.')
let desk: TestStation

const wear = () => desk.call('device.connect', { choice: { kind: 'simulator', person: 'ada', speed: 100 } })
const signIn = (passphrase = PASSPHRASE) => desk.call('session.unlock', { passphrase })
const captureNow = async () => (await desk.call('capture.state')).capture
const trialStates = async () => (await captureNow())?.trials.map(({ state }) => state)

async function beginEnrolling() {
  await wear()
  const consentVersion = await desk.consentVersion()
  await desk.call('enroll.start', { id: 'ada', addVisit: false, protocol: 'quick', consentVersion })
}

/** Leaves an enrollment waiting for its device, with this many trials kept. */
async function loseDeviceAfter(kept: number) {
  const { connection: device } = await desk.workspace()
  await desk.captureWhen(({ trials }) => trials[kept - 1].state === 'kept')
  await device.disconnect()
  await desk.captureWhen(({ phase }) => phase === 'device-lost')
}

beforeEach(async () => {
  desk = await TestStation.open({ oneShot: false })
  await desk.call('settings.update', { changes: { montage: ELECTRODES, idleLockMinutes: 1 } })
})
afterEach(async () => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  await desk.close()
})

it('keeps an enrollment through locks for the account that began it, and goes on only when told', async () => {
  await desk.call('accounts.add', { name: 'other', passphrase: 'other words', roles: ['operator'] })
  await beginEnrolling()
  await loseDeviceAfter(2)
  await desk.call('session.lock')
  const locked = await desk.call('session.state')
  expect(locked).toMatchObject({ phase: 'locked', capturePaused: true })
  const [sealed] = desk.station['session']['paused']['sealedByAccount'].values()
  expect([sealed.length > 2 * 2500 * 8 * ELECTRODES.length, sealed.includes('"ada"')]).toEqual([true, false])

  await signIn('other words')
  expect([await captureNow(), (await desk.call('session.state')).capturePaused]).toEqual([null, true])
  for (let locks = 0; locks < 2; locks++) {
    await desk.call('session.lock')
    await signIn()
  }
  expect((await desk.call('session.state')).capturePaused).toBe(false)
  await wear()
  const { stream } = (await desk.workspace()).connection
  await stream.until(stream.samplesIn(20))
  expect(await captureNow()).toMatchObject({ phase: 'paused', personId: 'ada' })
  expect(await trialStates()).toEqual(['kept', 'kept', 'waiting', 'waiting', 'waiting'])

  await desk.call('capture.resume')
  const { trials, enrollment } = await desk.captureWhen()
  expect(enrollment).toMatchObject({ id: 'ada', visits: 1 })
  const [visit] = (await desk.call('people.detail', { id: 'ada' })).visits
  expect(visit.recordings.map(({ task }) => task)).toEqual(trials.map(({ task }) => task))
  expect((await (await desk.workspace()).person('ada')).shown.multiplications).not.toEqual([])
})

it('warns before the idle lock pauses a capture, and drops the capture with its account', async () => {
  await desk.call('accounts.add', { name: 'leaver', passphrase: 'leaver words', roles: ['operator'] })
  await signIn('leaver words')
  await beginEnrolling()
  await loseDeviceAfter(1)
  const warnings: unknown[] = []
  desk.station.subscribe((event, payload) => event === 'session.idle' && warnings.push(payload))
  const round = () => desk.station['session']['current']!.periodicChecks!['round']()
  vi.useFakeTimers({ toFake: ['Date'] })
  await desk.call('session.touch')
  await round()
  vi.advanceTimersByTime(45_000)
  await round()
  await desk.call('session.touch')
  expect([warnings[0], warnings.at(-1)]).toEqual([{ secondsLeft: 15 }, null])

  vi.advanceTimersByTime(61_000)
  await round()
  expect(await desk.call('session.state')).toMatchObject({ phase: 'locked', capturePaused: true })
  await signIn()
  await desk.call('accounts.remove', { name: 'leaver' })
  await signIn()
  expect((await desk.call('session.state')).capturePaused).toBe(false)
})

it('begins a paused verification again, but not with a PIN from before the lock', async () => {
  await desk.enroll('ada', [signalOf('ada', 60)], { source: 'simulated' })
  async function lockDuring(claim: { id: string; pin?: string }) {
    await wear()
    await desk.call('verify.start', claim)
    await desk.call('session.lock')
    await signIn()
  }
  await lockDuring({ id: 'ada' })
  expect(await captureNow()).toMatchObject({ kind: 'verify', personId: 'ada', phase: 'paused' })
  await desk.call('capture.resume')
  await wear()
  expect((await desk.captureWhen()).decision).toMatchObject({ outcome: 'accept', id: 'ada' })

  await desk.call('people.setPin', { id: 'ada', pin: '4711' })
  await lockDuring({ id: 'ada', pin: '4711' })
  expect(await desk.captureWhen()).toMatchObject({
    decision: null,
    problem: { message: expect.stringContaining('PIN') },
  })
})

it('tells a saved enrollment from an unconfirmed one while the store is away, and stores it once', async () => {
  await beginEnrolling()
  const { registry } = await desk.workspace()
  vi.spyOn(registry, 'transaction').mockRejectedValueOnce(new UnconfirmedCommit(AWAY.code, AWAY.message))
  // The store goes away again once the person is in it.
  const { run: real } = Galleries.prototype
  const run = vi.spyOn(Galleries.prototype, 'run').mockImplementation(async function (this: Galleries, ...input) {
    if ((await registry.people.count()) > 0) throw AWAY
    return real.apply(this, input)
  })
  expect(await desk.captureWhen(({ phase }) => phase === 'store-away')).toMatchObject({ saved: 'unconfirmed' })
  await desk.captureWhen(({ saved }) => saved === 'yes')
  expect(await registry.people.count()).toBe(1)

  await desk.call('session.lock')
  run.mockRestore()
  await signIn()
  expect((await desk.captureWhen()).enrollment).toMatchObject({ id: 'ada', visits: 1 })
  expect((await desk.call('review.queue', {})).total).toBe(5)
})

it('changes neither the store nor its contents under a waiting capture', async () => {
  await beginEnrolling()
  await desk.call('device.disconnect')
  await desk.captureWhen(({ phase }) => phase === 'device-lost')
  const busy = { code: 'busy' }
  await expect(desk.call('session.useStore', { location: `${desk.store}/other` })).rejects.toMatchObject(busy)
  await expect(desk.call('backup.restore', { path: 'any.tpbackup', secret: PASSPHRASE })).rejects.toMatchObject(busy)
})
