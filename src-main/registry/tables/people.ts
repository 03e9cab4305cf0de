import { randomUUID } from 'node:crypto'
import { Problem } from '@shared/problem'
import { sql } from 'kysely'
import { requestScrub } from '../database/database'
import type { Queries } from '../database/schema'
import { newKey, open, seal } from '../keys/seal'
import type { Listing, Person, Profile } from '../records'
import type { Scope } from '../scope'
import { noteChange } from './changes'
import { EMPTY_COUNTERS, sealCounters } from './person-counters'
import { batchesOf, countRows, emptyListing, openInto, PAGE_ROWS, pagesOf } from './pages'
import { KEY_COLUMNS, type KeyColumns, noSuchPerson, openPersonKey, sealPersonKey } from './person-key'
import { removeTemplate } from './templates'

const COLUMNS = ['uid', ...KEY_COLUMNS, 'sealed_profile'] as const
type Row = KeyColumns & { uid: string; sealed_profile: Buffer }

export class People {
  constructor(private readonly scope: Scope) {}

  add(profile: Profile): Promise<Person> {
    const { keyring } = this.scope
    return this.scope.write(async (db) => {
      if (await this.rowWithId(db, profile.id)) {
        throw new Problem('already-exists', `${profile.id} is enrolled already; add a visit, or choose another ID.`)
      }
      const [uid, key, idHash] = [randomUUID(), newKey(), keyring.lookupHash('person', profile.id)]
      const row = {
        uid,
        id_hash: idHash,
        sealed_key: sealPersonKey(keyring, uid, idHash, key),
        sealed_profile: seal(key, ['a profile', uid], profile),
        sealed_ledger: sealCounters(key, uid, EMPTY_COUNTERS),
      }
      await db.insertInto('people').values(row).execute()
      await noteChange(db, uid)
      return { ...profile, uid }
    })
  }

  /** By the ID that a user typed. */
  async find(id: string): Promise<Person | null> {
    const row = await this.scope.read((db) => this.rowWithId(db, id))
    return row ? this.open(row) : null
  }

  /** Decrypts nothing, so it finds a damaged person too. */
  async uidOf(id: string): Promise<string | null> {
    return (await this.scope.read((db) => this.rowWithId(db, id)))?.uid ?? null
  }

  async get(uid: string): Promise<Person> {
    return this.open(await this.scope.read((db) => rowWithUid(db, uid)))
  }

  /** Everyone, or those of `uids` who exist, in no useful order. */
  list(uids?: readonly string[]): Promise<Listing<Person>> {
    return this.scope.read(async (db) => {
      const listing = emptyListing<Person>()
      const people = db.selectFrom('people').select(COLUMNS)
      const page = people.orderBy('uid').limit(PAGE_ROWS)
      const pages = uids
        ? await Promise.all(batchesOf(uids).map((batch) => people.where('uid', 'in', batch).execute()))
        : pagesOf<Row>((last) => page.where('uid', '>', last?.uid ?? '').execute())
      for await (const rows of pages) openInto(listing, rows, (row) => this.open(row))
      return listing
    })
  }

  count(): Promise<number> {
    return this.scope.read((db) => countRows(db, 'people'))
  }

  update(uid: string, changes: Partial<Omit<Profile, 'id'>>): Promise<Person> {
    return this.scope.write(async (db) => {
      const row = await rowWithUid(db, uid)
      const key = openPersonKey(this.scope.keyring, uid, row)
      const before = open<Profile>(key, ['a profile', uid], row.sealed_profile)
      const profile = { ...before, ...changes, id: before.id }
      const sealed = seal(key, ['a profile', uid], profile)
      await db.updateTable('people').set({ sealed_profile: sealed }).where('uid', '=', uid).execute()
      await noteChange(db, uid)
      return { ...profile, uid }
    })
  }

  /** The key is bound to the ID, so it is sealed again too. */
  changeId(uid: string, id: string): Promise<void> {
    const { keyring } = this.scope
    return this.scope.write(async (db) => {
      if (((await this.rowWithId(db, id))?.uid ?? uid) !== uid) {
        throw new Problem('already-exists', `${id} is enrolled already; merge the two, or choose another ID.`)
      }
      const row = await rowWithUid(db, uid)
      const [key, idHash] = [openPersonKey(keyring, uid, row), keyring.lookupHash('person', id)]
      const profile = { ...open<Profile>(key, ['a profile', uid], row.sealed_profile), id }
      const changes = {
        id_hash: idHash,
        sealed_key: sealPersonKey(keyring, uid, idHash, key),
        sealed_profile: seal(key, ['a profile', uid], profile),
      }
      await db.updateTable('people').set(changes).where('uid', '=', uid).execute()
      await noteChange(db, uid)
      // The key's old seal must not outlive a later erasure.
      await requestScrub(db)
    })
  }

  /** Destroys the person's key and every row under it, damaged or not. Only the uid remains, in the audit log. */
  erase(uid: string): Promise<void> {
    return this.scope.write(async (db) => {
      await rowWithUid(db, uid)
      // A literal, because SQLite can run a deletion without parameters off the main thread.
      const recordings = db.selectFrom('recordings').select('uid').where('person_uid', '=', sql.lit(uid))
      await db.deleteFrom('samples').where('recording_uid', 'in', recordings).execute()
      await db.deleteFrom('recordings').where('person_uid', '=', uid).execute()
      await db.deleteFrom('logs').where('person_uid', '=', uid).execute()
      await removeTemplate(db, uid)
      await db.deleteFrom('people').where('uid', '=', uid).execute()
      await noteChange(db, uid)
      await requestScrub(db)
    })
  }

  private rowWithId(db: Queries, id: string): Promise<Row | undefined> {
    const idHash = this.scope.keyring.lookupHash('person', id)
    // The hash asked for is the one checked against the key, whatever a damaged index led to.
    return db
      .selectFrom('people')
      .select(COLUMNS)
      .where('id_hash', '=', idHash)
      .executeTakeFirst()
      .then((row) => row && { ...row, id_hash: idHash })
  }

  private open(row: Row): Person {
    const key = openPersonKey(this.scope.keyring, row.uid, row)
    return { ...open<Profile>(key, ['a profile', row.uid], row.sealed_profile), uid: row.uid }
  }
}

async function rowWithUid(db: Queries, uid: string): Promise<Row> {
  const row = await db.selectFrom('people').select(COLUMNS).where('uid', '=', uid).executeTakeFirst()
  if (!row) throw noSuchPerson()
  return { ...row, uid }
}
