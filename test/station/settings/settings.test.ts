import { afterEach, expect, it, vi } from 'vitest'
import { Problem } from '@shared/problem'
import { places } from '../../registry/support/stores'
import { copiesOfStore } from '../../support/enrolled-store'
import { PASSPHRASE, type TestStation } from '../../support/station'
import { enrollPeople } from '../simulated'

const newDesk = copiesOfStore((desk) => enrollPeople(desk, ['p1', 'p2']))
afterEach(() => vi.restoreAllMocks())

/** Every reading fails from the moment that so many transactions have committed. Gives what brings the store back. */
async function loseStoreAfter(desk: TestStation, commits: number) {
  const { registry } = await desk.workspace()
  const { engine } = registry['database']
  const transaction = registry.transaction.bind(registry)
  vi.spyOn(registry, 'transaction').mockImplementation(async (work) => {
    const result = await transaction(work)
    if (--commits === 0) vi.spyOn(engine, 'read').mockRejectedValue(new Problem('store-unavailable', 'No answer.'))
    return result
  })
  return () => vi.restoreAllMocks()
}

it('logs the old and the new FMR, whether a setting or a restore changes it', async () => {
  const desk = await newDesk()
  const path = places.path('loose.tpbackup')
  await desk.call('settings.update', { changes: { fmr: 0.1 } })
  await desk.call('backup.write', { path })
  await desk.call('settings.update', { changes: { fmr: 0.001 } })
  await desk.call('backup.restore', { path, secret: PASSPHRASE, skipBackup: true })
  expect((await desk.call('audit.list', { action: 'settings' })).map(({ details }) => details)).toEqual([
    { fmr: 0.1, fmrBefore: 0.001 },
    { fmr: 0.1, fmrBefore: 0.01 },
  ])
})

it('says how far a change of method came when the store went away, and finishes it when run again', async () => {
  const desk = await newDesk()
  const change = () => desk.call('settings.update', { changes: { method: 'mar-hash' } })
  const bringBack = await loseStoreAfter(desk, 2)
  await expect(change()).rejects.toMatchObject({
    code: 'store-unavailable',
    message: expect.stringMatching(/^The settings are saved, .*\(1 done\).*settings method=mar-hash/),
  })
  bringBack()
  expect(await change()).toMatchObject({ settings: { method: 'mar-hash' }, rebuilt: 1, leftBehind: [] })
})

it('reports a reissued key as reissued, though the store goes away just afterwards', async () => {
  const desk = await newDesk()
  const keyOf = async () => (await (await desk.workspace()).person('p1')).methodKey
  const before = await keyOf()
  const bringBack = await loseStoreAfter(desk, 1)
  await desk.call('people.reissueKey', { id: 'p1' })
  bringBack()
  expect(await keyOf()).not.toEqual(before)
})
