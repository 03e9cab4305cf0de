import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { checkBackup } from '@main/registry'
import { Random } from '@main/signal/random'
import { describe, expect, it } from 'vitest'
import { assertWhole, enroll, idsIn, PASSPHRASE } from './support/people'
import { type Kind, KINDS, withTables } from './support/places'
import { anotherDesk, flipped, newStore, open, places, problem } from './support/stores'

async function backedUp(kind: Kind, ids = ['ada', 'bob']) {
  const made = await newStore(kind)
  for (const id of ids) await enroll(made.registry, id)
  const path = places.path('site.tpbackup')
  const summary = await made.registry.backup(path, made.account.uid)
  return { ...made, path, summary, asAdministrator: { accountUid: made.account.uid } }
}

const ROUTES = KINDS.flatMap((from) => KINDS.map((to) => [from, to]))

it.each(ROUTES)('moves a site from %s to %s, opened by the recovery key', async (from, to) => {
  const ids = ['ada', 'bob', 'cy', 'dee']
  const { path, summary, recoveryKey } = await backedUp(from, ids)
  expect(summary).toMatchObject({ people: 4, recordings: 8, bytes: statSync(path).size })
  const store = await open(await places.location(to))
  expect(await store.restore(path, recoveryKey, { accountUid: null })).toEqual({ ...summary, erasedPeopleBack: [] })
  const { registry } = await store.unlock(PASSPHRASE)
  for (const id of ids) await assertWhole(registry, id)
  expect((await registry.audit.list({ limit: 3 })).map(({ action }) => action)).toEqual([
    'sign-in',
    'restore',
    'backup',
  ])
  expect((await registry.audit.check()).intact).toBe(true)
})

describe.each(KINDS)('backups on %s', (kind) => {
  it('takes one snapshot while another desk goes on writing', async () => {
    const { store, registry, location, path, account, asAdministrator } = await backedUp(kind)
    const desk = await anotherDesk(location)
    const writes: Promise<unknown>[] = []
    await registry.backup(path, account.uid, { onProgress: () => writes.push(enroll(desk, `late-${writes.length}`)) })
    await Promise.all(writes)
    expect(await registry.people.count()).toBeGreaterThan(5)
    await store.restore(path, PASSPHRASE, asAdministrator)
    expect(await idsIn(registry)).toEqual(['ada', 'bob'])
    expect((await registry.audit.check()).intact).toBe(true)
  })

  it('makes running desks load everything again, and names the erased who are back', async () => {
    const { store, registry, location, path, asAdministrator } = await backedUp(kind)
    const desk = await anotherDesk(location)
    await registry.people.erase((await registry.people.uidOf('ada'))!)
    const { revision } = await desk.templates.changesSince(null)
    expect(await store.restore(path, PASSPHRASE, asAdministrator)).toMatchObject({ erasedPeopleBack: ['ada'] })
    for (const id of ['cy', 'dee', 'eve']) await enroll(registry, id)
    expect(await desk.templates.changesSince(revision)).toMatchObject({ everything: true })
    await assertWhole(desk, 'ada')
  })

  it("replaces a store in use only for its administrator, and signs out the old site's desks", async () => {
    const { path } = await backedUp('sqlite')
    const { store, registry, account } = await newStore(kind, 'the other site')
    await expect(store.restore(path, PASSPHRASE, { accountUid: null })).rejects.toMatchObject(problem('forbidden'))
    await store.restore(path, PASSPHRASE, { accountUid: account.uid })
    await expect(enroll(registry, 'cy')).rejects.toMatchObject(problem('signed-out'))
    expect(await idsIn((await store.unlock(PASSPHRASE)).registry)).toEqual(['ada', 'bob'])
  })

  it('backs up what a restore replaces, and names who is dropped', async () => {
    const { location, path } = await backedUp(kind)
    const backupFolder = places.path('backups')
    const { registry, account } = await (await open(location, { backupFolder })).unlock(PASSPHRASE)
    const restore = (from: string, options = {}) =>
      registry.restore({ path: from, secret: PASSPHRASE }, account.uid, options)
    await enroll(registry, 'cy')
    const damaged = await enroll(registry, 'dee')
    await withTables(location, (db) =>
      db
        .updateTable('people')
        .set({ sealed_profile: Buffer.alloc(64) })
        .where('uid', '=', damaged)
        .execute(),
    )

    const cancel = new AbortController()
    const onProgress = (fraction: number) => fraction > 0.6 && cancel.abort()
    await expect(restore(path, { signal: cancel.signal, onProgress })).rejects.toMatchObject(problem('cancelled'))
    expect(readdirSync(backupFolder)).toEqual([])

    const { replacedBackup, ...summary } = await restore(path)
    expect(summary).toMatchObject({ droppedPeople: ['cy'], droppedDamaged: 1 })
    expect(await idsIn(registry)).toEqual(['ada', 'bob'])
    expect(await restore(replacedBackup!)).toMatchObject({ people: 4, droppedPeople: [] })
    await assertWhole(registry, 'cy')
    expect(readdirSync(backupFolder)).toHaveLength(2)
  })

  it('restores nothing if what it replaces cannot be backed up, unless told to go without', async () => {
    const { location, path } = await backedUp(kind)
    const { registry, account } = await (await open(location, { backupFolder: path })).unlock(PASSPHRASE)
    const file = { path, secret: PASSPHRASE }
    await enroll(registry, 'cy')
    await expect(registry.restore(file, account.uid)).rejects.toThrow('could not be backed up first')
    await assertWhole(registry, 'cy')
    const restored = await registry.restore(file, account.uid, { skipBackup: true })
    expect(restored).toMatchObject({ droppedPeople: ['cy'], replacedBackup: null })
  })

  it('changes nothing for a wrong passphrase, or when cancelled half way', async () => {
    const { store, registry, path, asAdministrator } = await backedUp(kind)
    await enroll(registry, 'cy')
    await expect(store.restore(path, 'a guess', asAdministrator)).rejects.toMatchObject(problem('wrong-passphrase'))
    const cancel = new AbortController()
    const onProgress = (fraction: number) => fraction > 0.5 && cancel.abort()
    const restoring = store.restore(path, PASSPHRASE, { ...asAdministrator, signal: cancel.signal, onProgress })
    await expect(restoring).rejects.toMatchObject(problem('cancelled'))
    await assertWhole(registry, 'cy')
  })
})

it('refuses a backup with any byte flipped, cut off or added, before touching the store', async () => {
  const { store, registry, path, asAdministrator } = await backedUp('sqlite')
  await enroll(registry, 'cy')
  const whole = readFileSync(path)
  const random = new Random('backup')
  const spoiled = [Buffer.concat([whole, Buffer.of(0)]), whole.subarray(0, -1), Buffer.of()]
  for (let round = 0; round < 40; round++) {
    spoiled.push(flipped(whole, random.below(500)), flipped(whole, random.below(whole.length)))
    spoiled.push(whole.subarray(0, random.below(whole.length)))
  }
  for (const bytes of spoiled) {
    writeFileSync(path, bytes)
    const onProgress = (fraction: number) => expect(fraction).toBeLessThanOrEqual(0.25)
    await expect(store.restore(path, PASSPHRASE, { ...asAdministrator, onProgress })).rejects.toMatchObject({
      name: 'Problem',
    })
  }
  expect(await idsIn(registry)).toEqual(['ada', 'bob', 'cy'])
})

it('says what is wrong with a path, and replaces only another backup', async () => {
  const { registry, location, path, account } = await backedUp('sqlite')
  const folder = dirname(path)
  await expect(checkBackup(join(folder, 'none'), PASSPHRASE)).rejects.toThrow('does not exist')
  await expect(checkBackup(folder, PASSPHRASE)).rejects.toThrow('not a Thoughtprint backup')
  await expect(registry.backup(join(folder, 'no', 'file'), account.uid)).rejects.toThrow('folder does not exist')
  await expect(registry.backup(folder, account.uid)).rejects.toThrow('is a folder')
  await expect(registry.backup(join(location, 'registry.db'), account.uid)).rejects.toThrow("the store's own")

  writeFileSync(join(folder, 'notes'), 'Not to be lost')
  await expect(registry.backup(join(folder, 'notes'), account.uid)).rejects.toThrow('is not a backup')
  const before = readFileSync(path)
  await expect(registry.backup(path, account.uid, { signal: AbortSignal.abort() })).rejects.toThrow('cancelled')
  expect([readdirSync(folder), readFileSync(path).equals(before)]).toEqual([['notes', 'site.tpbackup'], true])
})
