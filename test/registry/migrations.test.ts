import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Migration } from '@main/registry/database/migration'
import { MIGRATIONS } from '@main/registry/database/migrations'
import { sql } from 'kysely'
import { describe, expect, it } from 'vitest'
import { assertWhole, enroll, PASSPHRASE } from './support/people'
import { KINDS, withTables } from './support/places'
import { bytesUnder, newStore, open, places, problem } from './support/stores'

const CURRENT = MIGRATIONS.length

/** A step such as a later version might take: a new table, filled from the rows that exist. */
const NEXT: Migration = {
  tables: { ...MIGRATIONS[CURRENT - 1].tables, badges: ['uid'] },
  changeSchema: (db) => db.schema.createTable('badges').addColumn('uid', 'text').execute(),
  changeRows: async (db) => void (await sql`insert into badges select uid from people`.execute(db)),
}
const migrations = [...MIGRATIONS, NEXT]

const formatOf = (location: string) =>
  withTables(location, async (db) => (await db.selectFrom('store').selectAll().execute())[0].format)
const badgesIn = (location: string) =>
  withTables(location, async (db) => (await sql`select * from badges`.execute(db)).rows)

describe.each(KINDS)('migrations on %s', (kind) => {
  async function olderStore() {
    const made = await newStore(kind)
    return { ...made, uid: await enroll(made.registry, 'ada'), backupFolder: places.path('backups') }
  }

  it('backs up, then upgrades at sign-in, and stops desks of the older version', async () => {
    const { registry: olderDesk, location, uid, backupFolder } = await olderStore()
    const store = await open(location, { migrations, backupFolder })
    await store.unlock('a guess').catch(() => {})
    expect(await formatOf(location)).toBe(CURRENT)

    const { registry } = await store.unlock(PASSPHRASE)
    await assertWhole(registry, 'ada')
    expect([await formatOf(location), await badgesIn(location)]).toEqual([CURRENT + 1, [{ uid }]])
    await expect(enroll(olderDesk, 'bob')).rejects.toMatchObject(problem('store-too-new'))

    const [{ details }] = await registry.audit.list({ action: 'migration' })
    expect(readdirSync(backupFolder)).toEqual([details.backup])
    const wayBack = await open(places.path())
    await wayBack.restore(join(backupFolder, String(details.backup)), PASSPHRASE, { accountUid: null })
    await assertWhole((await wayBack.unlock(PASSPHRASE)).registry, 'ada')
  })

  it('leaves the store as it was if the backup or the migration fails', async () => {
    const { registry, location, backupFolder } = await olderStore()
    const failing = [...MIGRATIONS, { ...NEXT, changeRows: () => Promise.reject(new Error('half way')) }]
    await expect((await open(location, { migrations: failing, backupFolder })).unlock(PASSPHRASE)).rejects.toThrow(
      'half way',
    )
    const blocked = places.path('a file')
    writeFileSync(blocked, '')
    const store = await open(location, { migrations, backupFolder: blocked })
    await expect(store.unlock(PASSPHRASE)).rejects.toThrow('No backup was written')
    await assertWhole(registry, 'ada')
    await expect(badgesIn(location)).rejects.toThrow()
  })

  it('upgrades an older backup as it restores it, and refuses a newer one', async () => {
    const { store: older, registry, account, uid } = await olderStore()
    const [path, location] = [places.path('backup'), await places.location(kind)]
    await registry.backup(path, account.uid)
    const newer = await open(location, { migrations })
    await newer.restore(path, PASSPHRASE, { accountUid: null })
    expect([await formatOf(location), await badgesIn(location)]).toEqual([CURRENT + 1, [{ uid }]])
    await (await newer.unlock(PASSPHRASE)).registry.backup(path, account.uid)
    const restoring = older.restore(path, PASSPHRASE, { accountUid: account.uid })
    await expect(restoring).rejects.toMatchObject(problem('store-too-new'))
  })

  it('makes the first account of an older, unused store in the current format', async () => {
    const location = await places.location(kind)
    await open(location)
    await enroll((await (await open(location, { migrations })).create(PASSPHRASE)).registry, 'ada')
    expect(await formatOf(location)).toBe(CURRENT + 1)
  })
})

it('refuses a newer store, and changes no byte of it', async () => {
  const location = places.path()
  const newer = await open(location, { migrations })
  await newer.create(PASSPHRASE)
  await newer.close()
  const files = () => bytesUnder(location, /-shm$/)
  const before = files()
  await expect(open(location)).rejects.toMatchObject(problem('store-too-new'))
  expect(files().equals(before)).toBe(true)
})
