import { randomUUID } from 'node:crypto'
import { Problem } from '@shared/problem'
import type { SelectQueryBuilder } from 'kysely'
import type { Recording } from '../../signal/recording'
import { requestScrub } from '../database/database'
import type { Queries, Tables } from '../database/schema'
import { open, seal } from '../keys/seal'
import type { Listing, RecordingFacts, Review, StoredRecording } from '../records'
import type { Scope } from '../scope'
import { noteChange } from './changes'
import { batchesOf, emptyListing, openInto, PAGE_ROWS, pagesOf } from './pages'
import { KEY_COLUMNS, type KeyColumns, openPersonKey, personKey } from './person-key'
import { type Excerpt, type Layout, readLayout, readSamples, type SampleOwner, writeSamples } from './samples'

const UNREVIEWED: Review = { state: 'unreviewed', marks: [], notes: [], by: null, at: null }

type Row = Tables['recordings'] & KeyColumns

/** Facts and samples are written once. Only the review changes. */
export class Recordings {
  constructor(private readonly scope: Scope) {}

  add(personUid: string, facts: RecordingFacts, recording: Recording): Promise<StoredRecording> {
    return this.scope.write(async (db) => {
      const key = await personKey(db, this.scope.keyring, personUid)
      const uid = randomUUID()
      const expiresAt = facts.expiresAt === null ? null : new Date(facts.expiresAt).toISOString()
      const row = {
        uid,
        person_uid: personUid,
        expires_at: expiresAt,
        sealed: seal(key, ["a recording's description", uid, personUid, expiresAt], facts),
        sealed_review: seal(key, ['a review', uid, personUid], UNREVIEWED),
      }
      await db.insertInto('recordings').values(row).execute()
      await writeSamples(db, { key, uid, personUid }, recording)
      await noteChange(db, personUid)
      return { ...facts, uid, personUid, review: structuredClone(UNREVIEWED) }
    })
  }

  /** The recordings of one person, of some or of everyone, oldest first, without their samples. */
  list<R extends Review = Review>(personUids?: string | readonly string[]): Promise<Listing<StoredRecording<R>>> {
    return this.scope.read(async (db) => {
      const listing = emptyListing<StoredRecording<R>>()
      const all = rowsOf(db)
      const page = all.orderBy('recordings.uid').limit(PAGE_ROWS)
      const pages =
        personUids === undefined
          ? pagesOf<Row>((last) => page.where('recordings.uid', '>', last?.uid ?? '').execute())
          : batchesOf(await all.where('person_uid', 'in', [personUids].flat()).execute())
      for await (const rows of pages) openInto(listing, rows, (row) => this.open<R>(row))
      listing.items.sort((a, b) => Date.parse(a.recordedAt) - Date.parse(b.recordedAt))
      return listing
    })
  }

  async get<R extends Review = Review>(uid: string): Promise<StoredRecording<R>> {
    return this.open<R>(await this.scope.read((db) => rowWithUid(db, uid)))
  }

  /** The whole recording, or an excerpt. Only the stored parts that it needs are read, and checked for damage. */
  samples(uid: string, excerpt?: Excerpt): Promise<Recording> {
    return this.scope.read(async (db) => readSamples(db, await this.ownerOf(db, uid), excerpt))
  }

  /** All of a recording but its samples. */
  layout(uid: string): Promise<Layout> {
    return this.scope.read(async (db) => readLayout(db, await this.ownerOf(db, uid)))
  }

  setReview(uid: string, review: Review): Promise<void> {
    return this.scope.write(async (db) => {
      const row = await rowWithUid(db, uid)
      const sealed = seal(this.keyOf(row), ['a review', uid, row.person_uid], review)
      await db.updateTable('recordings').set({ sealed_review: sealed }).where('uid', '=', uid).execute()
      await noteChange(db, row.person_uid)
    })
  }

  /** Stores a recording again, with its review, under another person's key. Call it within a transaction. */
  async copy(uid: string, toPersonUid: string): Promise<StoredRecording> {
    const row = await this.scope.read((db) => rowWithUid(db, uid))
    const { review } = this.open(row)
    const copy = await this.add(toPersonUid, this.factsOf(row, this.keyOf(row)), await this.samples(uid))
    await this.setReview(copy.uid, review)
    return { ...copy, review }
  }

  remove(uid: string): Promise<void> {
    return this.scope.write(async (db) => {
      await db.deleteFrom('samples').where('recording_uid', '=', uid).execute()
      const owners = await db.deleteFrom('recordings').where('uid', '=', uid).returning('person_uid').execute()
      for (const owner of owners) await noteChange(db, owner.person_uid)
      await requestScrub(db)
    })
  }

  /** Deletes the recordings whose time is up, and answers with their number. */
  purgeExpired(now: Date = new Date()): Promise<number> {
    return this.scope.write(async (db) => {
      const expired = db.selectFrom('recordings').select('uid').where('expires_at', '<=', now.toISOString())
      const rows = await expired.select('person_uid').execute()
      if (rows.length === 0) return 0
      await db.deleteFrom('samples').where('recording_uid', 'in', expired).execute()
      await db.deleteFrom('recordings').where('uid', 'in', expired).execute()
      for (const owner of new Set(rows.map((row) => row.person_uid))) await noteChange(db, owner)
      return rows.length
    })
  }

  private async ownerOf(db: Queries, uid: string): Promise<SampleOwner> {
    const row = await rowWithUid(db, uid)
    return { key: this.keyOf(row), uid, personUid: row.person_uid }
  }

  private keyOf(row: Row): Buffer {
    return openPersonKey(this.scope.keyring, row.person_uid, row)
  }

  private factsOf({ uid, person_uid, expires_at, sealed }: Row, key: Buffer): RecordingFacts {
    return open<RecordingFacts>(key, ["a recording's description", uid, person_uid, expires_at], sealed)
  }

  private open<R extends Review>(row: Row): StoredRecording<R> {
    const { uid, person_uid: personUid } = row
    const key = this.keyOf(row)
    const facts = this.factsOf(row, key)
    return { ...facts, uid, personUid, review: open<R>(key, ['a review', uid, personUid], row.sealed_review) }
  }
}

function rowsOf(db: Queries): SelectQueryBuilder<Tables, 'recordings' | 'people', Row> {
  return db
    .selectFrom('recordings')
    .leftJoin('people', 'people.uid', 'person_uid')
    .selectAll('recordings')
    .select(KEY_COLUMNS)
}

async function rowWithUid(db: Queries, uid: string): Promise<Row> {
  const row = await rowsOf(db).where('recordings.uid', '=', uid).executeTakeFirst()
  if (!row) throw new Problem('bad-input', 'That recording has expired or was erased; choose another.')
  return row
}
