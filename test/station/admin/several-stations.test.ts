import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { Cluster } from '../../registry/support/cluster'
import { KINDS, POSTGRES } from '../../registry/support/places'
import { places, problem } from '../../registry/support/stores'
import { TestStation } from '../../support/station'
import { ELECTRODES, signalOf } from '../simulated'

async function deskOn(store: string) {
  const desk = await TestStation.open({ store, oneShot: false })
  onTestFinished(() => desk.close())
  return desk
}

describe.each(KINDS)('two desks on %s', (kind) => {
  async function twoDesks() {
    const location = await places.location(kind)
    const desks = [await deskOn(location), await deskOn(location)]
    await desks[0].enroll('ada', [signalOf('ada', 60)])
    return desks
  }

  it("see each other's enrollments and erasures without a restart", async () => {
    const [first, second] = await twoDesks()
    expect(await second.decide('ada', signalOf('ada'))).toMatchObject({ outcome: 'accept' })
    await first.call('people.erase', { id: 'ada' })
    await expect(second.decide('ada', signalOf('ada'))).rejects.toMatchObject(problem('unknown-person'))
    expect(await second.decide(null, signalOf('ada'))).toMatchObject({ outcome: 'reject', id: null })
  })

  it('accept one signal once, though both are given it at the same moment', async () => {
    const desks = await twoDesks()
    const signal = signalOf('ada')
    const decisions = await Promise.all(desks.map((desk) => desk.decide('ada', signal)))
    expect(decisions.map(({ outcome }) => outcome).sort()).toEqual(['accept', 'reject'])
  })

  it('allow five rejections between them, though eight claims come at once', async () => {
    const desks = await twoDesks()
    const claims = Array.from({ length: 8 }, (_, index) => desks[index % 2].decide('ada', signalOf('stranger', 10)))
    const outcomes = (await Promise.all(claims)).map(({ outcome }) => outcome).sort()
    expect(outcomes).toEqual([...Array(3).fill('locked'), ...Array(5).fill('reject')])
    expect((await desks[1].call('audit.check')).intact).toBe(true)
  })
})

describe.runIf(POSTGRES)('a desk whose server stops', () => {
  let cluster: Cluster
  beforeAll(async () => void (cluster = await Cluster.create()))
  afterAll(() => cluster.remove())

  it('says so, decides nothing, keeps the enrollment in hand and saves it once', async () => {
    const desk = await deskOn(cluster.url)
    await desk.call('settings.update', { changes: { montage: ELECTRODES } })
    await desk.enroll('bob', [signalOf('bob', 60)])
    await desk.call('device.connect', { choice: { kind: 'simulator', person: 'ada', speed: 20 } })
    const consentVersion = await desk.consentVersion()
    await desk.call('enroll.start', { id: 'ada', addVisit: false, protocol: 'quick', consentVersion })
    await desk.captureWhen(({ trials }) => trials[0].state === 'kept')
    await cluster.stop()

    const held = await desk.captureWhen(({ phase }) => ['store-away', 'done', 'failed'].includes(phase))
    expect(held).toMatchObject({ phase: 'store-away', message: expect.stringContaining('does not answer') })
    await expect(desk.decide('bob', signalOf('bob'))).rejects.toMatchObject(problem('store-unavailable'))
    expect(await desk.call('session.state')).toMatchObject({ phase: 'open', problem: { code: 'store-unavailable' } })

    await cluster.start()
    expect(await desk.captureWhen()).toMatchObject({ phase: 'done', enrollment: { id: 'ada', visits: 1 } })
    const { visits } = await (await deskOn(cluster.url)).call('people.detail', { id: 'ada' })
    expect(visits.map(({ recordings }) => recordings.length)).toEqual([held.trials.length])
    await expect.poll(async () => (await desk.call('session.state')).problem, { timeout: 30_000 }).toBeNull()
  })
})
