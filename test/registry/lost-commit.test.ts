import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { assertWhole, enroll, idsIn, PASSPHRASE } from './support/people'
import { POSTGRES } from './support/places'
import { Relay } from './support/relay'
import { open, places } from './support/stores'

describe.runIf(POSTGRES)('an enrollment whose line to PostgreSQL breaks at the commit', () => {
  async function relayed() {
    const relay = await Relay.start(await places.location('postgres'))
    onTestFinished(() => relay.stop())
    return { relay, ...(await (await open(relay.url)).create(PASSPHRASE)) }
  }

  it('succeeds if the server had saved it, even after a while away', async () => {
    const { relay, registry } = await relayed()
    relay.breakAt('before-answer', { staysAway: true })
    const enrolling = enroll(registry, 'ada')
    await vi.waitUntil(() => relay.hasBroken, { timeout: 60_000 })
    setTimeout(() => (relay.away = false), 400)
    expect(await enrolling).toBe(await registry.people.uidOf('ada'))
    await assertWhole(registry, 'ada')
  })

  it('says that nothing was saved if the server never heard the commit', async () => {
    const { relay, registry } = await relayed()
    relay.breakAt('before-commit')
    await expect(enroll(registry, 'ada')).rejects.toThrow('nothing was saved')
    expect(await idsIn(registry)).toEqual([])
  })

  it('says that it may have been saved if the server stays away', async () => {
    const { relay, registry } = await relayed()
    relay.breakAt('before-answer', { staysAway: true })
    // The desk's patience runs out in a moment.
    const now = performance.now.bind(performance)
    const hurried = vi.spyOn(performance, 'now').mockImplementation(() => 50 * now())
    await expect(enroll(registry, 'ada').finally(() => hurried.mockRestore())).rejects.toThrow('may have succeeded')
    relay.away = false
    await assertWhole(registry, 'ada')
  })
})
