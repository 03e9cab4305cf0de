import { statSync } from 'node:fs'
import { join } from 'node:path'
import { DATABASE_FILE, SqliteEngine } from '@main/registry/database/sqlite'
import { MIGRATIONS } from '@main/registry/database/migrations'
import { sql } from 'kysely'
import { describe, expect, it } from 'vitest'
import { assertWhole, enroll, factsOf, noiseOf, PASSPHRASE, writePerson } from './support/people'
import { KINDS, withTables } from './support/places'
import { bytesUnder, newStore, open, places, problem } from './support/stores'

/** Every value of every table, as bytes. */
function cellsIn(location: string, tables = Object.keys(MIGRATIONS.at(-1)!.tables)) {
  return withTables(location, async (db) => {
    const cells: Buffer[] = []
    for (const table of tables) {
      const { rows } = await sql<object>`select * from ${sql.table(table)}`.execute(db)
      const values = rows.flatMap((row) => Object.values(row))
      cells.push(...values.map((value) => (Buffer.isBuffer(value) ? value : Buffer.from(String(value)))))
    }
    return cells
  })
}

/** The beginning and the end of each ciphertext that `work` deletes. */
async function deletedBy(location: string, work: () => Promise<unknown>, tables?: string[]) {
  const before = await cellsIn(location, tables)
  await work()
  const kept = new Set((await cellsIn(location, tables)).map((cell) => cell.toString('hex')))
  const deleted = before.filter((cell) => cell.length > 40 && !kept.has(cell.toString('hex')))
  return deleted.flatMap((cell) => [cell.subarray(0, 16), cell.subarray(-16)])
}

function tracesIn(folder: string, pieces: Buffer[]) {
  const bytes = bytesUnder(folder)
  // One pass, since a search for each piece takes too long in a large store.
  const beginnings = new Uint8Array(2 ** 16)
  for (const piece of pieces) beginnings[piece.readUInt16BE()] = 1
  const byBeginning = new Map(pieces.map((piece) => [piece.readUInt32BE(), piece]))
  let traces = 0
  for (let at = 0; at + 4 <= bytes.length; at++) {
    const piece = beginnings[(bytes[at] << 8) | bytes[at + 1]] && byBeginning.get(bytes.readUInt32BE(at))
    if (piece && piece.equals(bytes.subarray(at, at + piece.length))) traces++
  }
  return traces
}

describe.each(KINDS)('on %s', (kind) => {
  it('stores no name, ID, note or sample in the clear, nor does a backup', async () => {
    const { registry, location, account, recoveryKey } = await newStore(kind)
    const uid = await enroll(registry, 'badge-4711')
    await registry.accounts.add('night-shift', 'other words', ['clinician'])
    await registry.settings.set('site-purpose', 'Guarding the vault')
    const [{ uid: recordingUid, review }] = (await registry.recordings.list(uid)).items
    await registry.recordings.setReview(recordingUid, { ...review, notes: ['Spikes over C3'] })
    const folder = places.path('')
    await registry.backup(join(folder, 'backup'), account.uid)

    const words = ['badge-4711', 'night-shift', 'site-purpose', 'vault', 'Spikes', 'baseline', 'clinician']
    const sample = Buffer.from(noiseOf('badge-4711').channels[0].microvolts.buffer, 80, 8)
    const secrets = [...[...words, PASSPHRASE, recoveryKey].map((word) => Buffer.from(word)), sample]
    const stored = Buffer.concat([kind === 'sqlite' ? bytesUnder(location) : Buffer.of(), ...(await cellsIn(location))])
    expect(stored.includes(uid)).toBe(true)
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([])
    expect(tracesIn(folder, secrets)).toBe(0)
  })

  it('erases every row of one person, and frees their ID', async () => {
    const { registry, location } = await newStore(kind)
    await enroll(registry, 'bob')
    const tables = ['people', 'logs', 'recordings', 'samples', 'templates', 'features']
    const before = await cellsIn(location, tables)
    const ada = await enroll(registry, 'ada')
    await registry.people.erase(ada)
    expect(await cellsIn(location, tables)).toEqual(before)
    await expect(registry.decisions.append(ada, 'late')).rejects.toMatchObject(problem('unknown-person'))
    await expect(registry.people.erase(ada)).rejects.toMatchObject(problem('unknown-person'))
    expect(await enroll(registry, 'ada')).not.toBe(ada)
    const [{ unscrubbed }] = await withTables(location, (db) => db.selectFrom('store').selectAll().execute())
    expect(unscrubbed).toBe(0)
  })
})

describe("SQLite's files", () => {
  /** Enough people, with rows that grow, that SQLite has moved rows between pages. */
  async function crowdedStore() {
    const made = await newStore('sqlite')
    const uids: string[] = []
    await made.registry.transaction(async (tx) => {
      for (let index = 0; index < 60; index++) uids.push(await writePerson(tx, `p${index}`, 20 + index))
      for (const [index, uid] of uids.entries()) await tx.people.update(uid, { name: 'x'.repeat((index * 37) % 400) })
    })
    const eraseMost = () =>
      made.registry.transaction(async (tx) => {
        for (const uid of uids.filter((_, index) => index % 3 > 0)) await tx.people.erase(uid)
      })
    return { ...made, uids, eraseMost }
  }

  it('hold no trace of the erased, while the store is still open', async () => {
    const { location, eraseMost } = await crowdedStore()
    const pieces = await deletedBy(location, eraseMost)
    expect(pieces.length).toBeGreaterThan(1000)
    expect(tracesIn(location, pieces)).toBe(0)
  })

  it('hold no key of the erased in a store too large to vacuum', async () => {
    const { registry, location, uids, eraseMost } = await crowdedStore()
    // Noise, which no packing makes smaller.
    const [{ microvolts }] = noiseOf('large', 2 ** 20).channels
    const channels = Array.from({ length: 17 }, (_, index) => ({ name: `E${index}`, microvolts }))
    await registry.recordings.add(uids[0], factsOf(), { ...noiseOf(''), channels })
    const pieces = await deletedBy(location, eraseMost, ['people'])
    expect(statSync(join(location, DATABASE_FILE)).size).toBeGreaterThan(128 * 2 ** 20)
    expect(pieces).toHaveLength(40 * 4 * 2)
    expect(tracesIn(location, pieces)).toBe(0)
    expect(await registry.people.count()).toBe(20)
  })

  it('hold no key under an old passphrase', async () => {
    const { registry, location, account } = await newStore('sqlite')
    const pieces = await deletedBy(location, () => registry.accounts.setPassphrase(account.uid, 'new words'))
    expect([pieces.length, tracesIn(location, pieces)]).toEqual([2, 0])
  })

  it('are cleared at the next opening, if a long reader was in the way', async () => {
    const { store, registry, location } = await newStore('sqlite')
    const [ada] = [await enroll(registry, 'ada'), await enroll(registry, 'bob')]
    const reader = await SqliteEngine.open(location)
    const pieces = await reader.read(async (db) => {
      await db.selectFrom('people').selectAll().execute()
      return deletedBy(location, () => registry.people.erase(ada).then(() => store.close()))
    })
    expect(tracesIn(location, pieces)).toBeGreaterThan(0)
    const reopened = await open(location)
    expect(tracesIn(location, pieces)).toBe(0)
    await assertWhole((await reopened.unlock(PASSPHRASE)).registry, 'bob')
    await reader.close()
  })
})
