import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeLocation, openThrowawayStore } from '@main/registry'
import { DATABASE_FILE } from '@main/registry/database/sqlite'
import { expect, it } from 'vitest'
import { freePort } from './support/cluster'
import { assertWhole, enroll } from './support/people'
import { KINDS, onServer, withTables } from './support/places'
import { newStore, open, places, problem } from './support/stores'

const onPosix = process.platform !== 'win32'

it.runIf(onPosix)('makes a folder and files that only their owner can read', async () => {
  const { location } = await newStore('sqlite')
  expect(statSync(location).mode & 0o777).toBe(0o700)
  expect(readdirSync(location).map((name) => statSync(join(location, name)).mode & 0o777)).toEqual([
    0o600, 0o600, 0o600,
  ])
})

it.runIf(onPosix)('takes any folder name literally', async () => {
  const location = places.path('file:Zoë? 100% #1')
  await (await open(location)).create('words')
  expect(statSync(join(location, DATABASE_FILE)).size).toBeGreaterThan(0)
})

it('lets six desks make the same store at the same moment, and all go on to write', async () => {
  for (let round = 0; round < 5; round++) {
    const location = places.path()
    const begin = async (id: string) => {
      const store = await open(location)
      const { registry } = await store.create('words').catch(() => store.unlock('words'))
      await enroll(registry, id)
      return registry
    }
    const [registry] = await Promise.all([...'abcdef'].map(begin))
    expect(await registry.people.count()).toBe(6)
  }
})

it.each(KINDS)('makes nothing on %s where the store must exist, until it has an account', async (kind) => {
  const location = await places.location(kind)
  await expect(open(location, { mustExist: true })).rejects.toThrow('There is no store')
  if (kind === 'sqlite') expect(existsSync(location)).toBe(false)
  else expect((await onServer(location, "select from pg_tables where schemaname = 'public'")).rowCount).toBe(0)
  const unused = await open(location)
  await expect(open(location, { mustExist: true })).rejects.toThrow('There is no store')
  await unused.create('words')
  expect(await (await open(location, { mustExist: true })).hasAccounts()).toBe(true)
})

it('refuses a file for a folder, and an empty location', async () => {
  const file = places.path('file')
  writeFileSync(file, '')
  for (const location of [file, join(file, 'inside'), ' ']) {
    await expect(open(location)).rejects.toMatchObject(problem('bad-input'))
  }
})

it("leaves alone a file that is no database, or another program's", async () => {
  const [text, foreign] = [places.path(''), places.path('')]
  writeFileSync(join(text, DATABASE_FILE), 'Not a database. '.repeat(100))
  await withTables(foreign, (db) => db.schema.createTable('recipes').addColumn('name', 'text').execute())
  for (const [folder, words] of [
    [text, 'not a Thoughtprint database'],
    [foreign, 'another program'],
  ]) {
    const before = readFileSync(join(folder, DATABASE_FILE))
    await expect(open(folder)).rejects.toThrow(words)
    expect(readFileSync(join(folder, DATABASE_FILE)).equals(before)).toBe(true)
  }
})

it('calls a file that was cut short damaged', async () => {
  const { store, location } = await newStore('sqlite')
  await store.close()
  const copy = places.path('')
  writeFileSync(join(copy, DATABASE_FILE), readFileSync(join(location, DATABASE_FILE)).subarray(0, 20_000))
  await expect(open(copy)).rejects.toMatchObject(problem('store-damaged'))
})

it.runIf(onPosix && process.getuid?.() !== 0)('names the permissions of a read-only folder', async () => {
  const folder = places.path('')
  chmodSync(folder, 0o500)
  await expect(open(folder)).rejects.toThrow('check its permissions')
})

it('deletes a throw-away store when it closes', async () => {
  const { store, registry } = await openThrowawayStore()
  await enroll(registry, 'ada')
  await assertWhole(registry, 'ada')
  await store.close()
  expect(existsSync(store.location.label)).toBe(false)
})

it('never shows a database password, however the address is written', async () => {
  const host = `127.0.0.1:${await freePort()}`
  const addresses = {
    [`postgres://desk:s3cret@${host}/site`]: 'store-unavailable',
    [` postgresql://desk@${host}/site?password=s3cret`]: 'store-unavailable',
    [`postgres://desk:a@s3cret@${host}/site`]: 'store-unavailable',
    [`postgres://desk:s3cret/x@${host}/site`]: 'bad-input',
    [`postgres://desk:12/s3cret@${host}/site`]: 'bad-input',
    [`postgres://desk:12#s3cret@${host}/site`]: 'bad-input',
    [`postgres://desk:12?s3cret@${host}/site`]: 'bad-input',
    [`postgres:/desk:s3cret@${host}/site`]: 'bad-input',
    [`mysql://desk:s3cret@${host}/site`]: 'bad-input',
  }
  for (const [address, code] of Object.entries(addresses)) {
    const error = await open(address).catch((thrown) => thrown)
    expect(error, address).toMatchObject(problem(code))
    expect(`${error.stack} ${error.cause} ${describeLocation(address).label}`).not.toContain('s3cret')
  }
})
