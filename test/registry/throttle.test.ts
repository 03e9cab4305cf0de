import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { PASSPHRASE } from './support/people'
import { KINDS } from './support/places'
import { newStore, open, problem } from './support/stores'

const WRONG = problem('wrong-passphrase')
const THROTTLED = problem('too-many-attempts')

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }))
afterEach(() => void vi.useRealTimers())
const moveClock = (seconds: number) => vi.setSystemTime(Date.now() + 1000 * seconds)

async function fail(times: number, guess: () => Promise<unknown>) {
  for (let count = 0; count < times; count++) await expect(guess()).rejects.toMatchObject(WRONG)
}

describe.each(KINDS)('sign-ins on %s', (kind) => {
  it('wait at every desk from the fifth failure on, twice as long each time, until one succeeds', async () => {
    const { store, location } = await newStore(kind)
    const other = await open(location)
    await fail(5, () => store.unlock('a guess'))
    await expect(other.unlock(PASSPHRASE, 'administrator')).rejects.toThrow('wait 30 s')
    moveClock(30)
    await fail(1, () => other.unlock('a guess'))
    moveClock(59)
    await expect(store.unlock(PASSPHRASE)).rejects.toThrow('wait 1 s')
    moveClock(1)
    const { registry } = await store.unlock(PASSPHRASE)
    expect(await registry.audit.list({ action: 'sign-in-failed' })).toHaveLength(6)
    await fail(4, () => store.unlock('a guess'))
    await store.unlock(PASSPHRASE)
  })

  it('wait no longer when the clock is set back a day', async () => {
    const { store } = await newStore(kind)
    await fail(5, () => store.unlock('a guess'))
    moveClock(-86_400)
    await expect(store.unlock(PASSPHRASE)).rejects.toThrow('wait 30 s')
    moveClock(30)
    await store.unlock(PASSPHRASE)
  })

  it('answer only five of many guesses that are made at once', async () => {
    const { store, location } = await newStore(kind)
    const desks = [store, await open(location), await open(location)]
    const guesses = Array.from({ length: 12 }, (_, at) => desks[at % 3].unlock(`guess ${at}`).catch(({ code }) => code))
    expect((await Promise.all(guesses)).sort()).toEqual([
      ...Array(7).fill(THROTTLED.code),
      ...Array(5).fill(WRONG.code),
    ])
  })

  it("of one account neither wait for another's failures nor clear them", async () => {
    const { store, registry } = await newStore(kind)
    await registry.accounts.add('desk', 'desk words', ['operator'])
    for (const name of ['administrator', undefined]) {
      await fail(4, () => store.unlock('a guess', name))
      await store.unlock('desk words')
      await fail(1, () => store.unlock('a guess', name))
      await expect(store.unlock(PASSPHRASE, name)).rejects.toMatchObject(THROTTLED)
      await store.unlock('desk words', 'desk')
    }
    moveClock(3600)
    await fail(2, () => store.unlock('a guess'))
  })

  it('are let in again by a new passphrase, from an administrator or the recovery key', async () => {
    const { store, registry, recoveryKey } = await newStore(kind)
    const { uid } = await registry.accounts.add('desk', 'desk words', ['operator'])
    for (const name of ['desk', 'administrator', undefined]) await fail(5, () => store.unlock('a guess', name))
    await registry.accounts.setPassphrase(uid, 'new desk words')
    await store.unlock('new desk words', 'desk')
    await store.recover(recoveryKey, 'new words')
    for (const name of ['administrator', undefined]) await store.unlock('new words', name)
  })
})
