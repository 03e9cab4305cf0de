import { Station } from '@main/station/station'
import Papa from 'papaparse'
import { afterEach, beforeEach, expect, it, onTestFinished } from 'vitest'
import { withTables } from '../../registry/support/places'
import { places, problem } from '../../registry/support/stores'
import { PASSPHRASE, TestStation } from '../../support/station'
import { signalOf } from '../simulated'

let desk: TestStation
beforeEach(async () => void (desk = await TestStation.open()))
afterEach(() => desk.close())

async function lockedStation(store: string) {
  const station = await Station.start({ store, oneShot: true, passphraseCost: 1 })
  onTestFinished(() => station.stop())
  return station
}

const actions = async () => (await desk.call('audit.list', {})).map(({ action }) => action).reverse()

it('changes roles at once at another desk, signs a removed account out, and logs each step', async () => {
  await desk.call('accounts.add', { name: 'nurse', passphrase: 'first words', roles: ['operator'] })
  await desk.call('accounts.resetPassphrase', { name: 'Nurse', passphrase: 'second words' })
  const other = await lockedStation(desk.store)
  await other.call('session.unlock', { passphrase: 'second words' })
  await expect(other.call('accounts.list')).rejects.toMatchObject(problem('forbidden'))
  await desk.call('accounts.setRoles', { name: 'nurse', roles: ['administrator'] })
  expect(await other.call('accounts.list')).toHaveLength(2)
  await desk.call('accounts.remove', { name: 'nurse' })
  await expect(other.call('accounts.list')).rejects.toMatchObject(problem('signed-out'))
  await expect(desk.call('accounts.remove', { name: 'nurse' })).rejects.toThrow('No account is named')
  expect((await actions()).join(' ')).toBe(
    'store-created account-added account-passphrase sign-in account-roles account-removed',
  )
})

it('asks for the current passphrase before changing it or the recovery key', async () => {
  const wrong = problem('wrong-passphrase')
  await expect(desk.call('accounts.changePassphrase', { current: 'no', passphrase: 'x' })).rejects.toMatchObject(wrong)
  await expect(desk.call('accounts.reissueRecoveryKey', { current: 'no' })).rejects.toMatchObject(wrong)
  await desk.call('accounts.changePassphrase', { current: PASSPHRASE, passphrase: 'new words' })
  const { recoveryKey } = await desk.call('accounts.reissueRecoveryKey', { current: 'new words' })
  await desk.call('session.lock')
  await desk.call('session.recover', { recoveryKey, passphrase: 'third words' })
  expect((await actions()).filter((action) => action === 'sign-in-failed')).toHaveLength(2)
})

it('throttles guesses at the current passphrase of a station that was left open', async () => {
  const change = (current: string) => desk.call('accounts.changePassphrase', { current, passphrase: 'mine' })
  for (let guess = 0; guess < 5; guess++) await expect(change('no')).rejects.toMatchObject(problem('wrong-passphrase'))
  await expect(change(PASSPHRASE)).rejects.toMatchObject(problem('too-many-attempts'))
})

it('lists a sign-in that failed at another desk a moment ago', async () => {
  await (await lockedStation(desk.store)).invoke('session.unlock', { passphrase: 'a guess' })
  expect(await actions()).toEqual(['store-created', 'sign-in-failed'])
})

it('shows whom an entry is about until they are erased, and exports nobody by name', async () => {
  await desk.call('accounts.add', { name: '=1+1', passphrase: 'formula', roles: ['administrator'] })
  await desk.enroll('badge-4711', [signalOf('ada')], { name: 'Ada Quill' })
  const about = await desk.call('audit.list', { personId: 'badge-4711' })
  expect(about).toMatchObject([
    { action: 'enrollment', personId: 'badge-4711', accountName: 'administrator' },
    { action: 'consent' },
  ])
  await desk.call('session.unlock', { passphrase: 'formula' })
  const { csv, entries } = await desk.call('audit.export', {})
  const { data } = Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true })
  expect(data).toHaveLength(entries)
  expect(data.at(-1)).toMatchObject({ action: 'sign-in', account: "'=1+1" })
  expect(csv).toContain(about[0].personUid)
  expect(csv).not.toMatch(/badge|Quill/)

  await desk.call('people.erase', { id: 'badge-4711' })
  expect(await desk.call('audit.list', { limit: 2 })).toMatchObject([
    { action: 'erasure', personUid: about[0].personUid, personId: null },
    { action: 'export' },
  ])
  await withTables(desk.store, (db) => db.deleteFrom('audit').where('sequence', '=', 3).execute())
  expect((await desk.call('audit.check')).faults).toEqual([{ sequence: 3, message: 'Entry 3 was removed.' }])
})

it('restores over a running station, which then decides by the restored templates', async () => {
  await desk.enroll('ada', [signalOf('ada', 60)])
  const backup = { path: places.path('site.tpbackup'), secret: PASSPHRASE }
  expect((await desk.call('backup.status')).last).toBeNull()
  const { path, ...written } = await desk.call('backup.write', { path: backup.path })
  expect([path, (await desk.call('backup.status')).last]).toEqual([backup.path, written])
  await desk.call('people.erase', { id: 'ada' })
  await desk.enroll('bob', [signalOf('bob')])

  expect(await desk.call('backup.check', backup)).toEqual(written)
  expect(await desk.call('backup.restore', backup)).toEqual({
    ...written,
    erasedPeopleBack: ['ada'],
    droppedPeople: ['bob'],
    droppedDamaged: 0,
    peopleLosingVisits: [],
    replacedBackup: expect.stringContaining(desk.store),
  })
  expect((await desk.call('backup.status')).last).toEqual(written)
  expect((await desk.call('people.list', {})).people.map(({ id }) => id)).toEqual(['ada'])
  expect(await desk.decide('ada', signalOf('ada'))).toMatchObject({ outcome: 'accept' })
})

it('names who loses a visit to a restore, and not who loses only a verification', async () => {
  for (const id of ['ada', 'bob']) await desk.enroll(id, [signalOf(id, 60)])
  const { path } = await desk.call('backup.write', { path: places.path('site.tpbackup') })
  await desk.enroll('ada', [signalOf('ada', 60)])
  expect(await desk.decide('bob', signalOf('bob'))).toMatchObject({ outcome: 'accept' })
  const restored = await desk.call('backup.restore', { path, secret: PASSPHRASE })
  expect(restored).toMatchObject({ droppedPeople: [], peopleLosingVisits: ['ada'] })
})

it('lets someone who is signed out fill a new store, and no other', async () => {
  const backup = { path: places.path('site.tpbackup'), secret: PASSPHRASE }
  await desk.call('backup.write', { path: backup.path })
  const station = await lockedStation(places.path())
  await station.call('backup.restoreIntoNew', backup)
  expect((await station.call('session.state')).phase).toBe('locked')
  for (const secret of [PASSPHRASE, 'a guess']) {
    await expect(station.call('backup.restoreIntoNew', { ...backup, secret })).rejects.toMatchObject(
      problem('forbidden'),
    )
  }
})

it("locks when another site's backup replaces the store", async () => {
  const other = await lockedStation(places.path())
  const path = places.path('other.tpbackup')
  await other.call('session.create', { passphrase: 'the other site' })
  await other.call('backup.write', { path })
  await desk.call('backup.restore', { path, secret: 'the other site' })
  expect((await desk.call('session.state')).phase).toBe('locked')
})
