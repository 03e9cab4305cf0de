import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Queries } from '../database/schema'
import { newKey, type Place, seal, sealBytes, tryOpen, tryOpenBytes } from '../keys/seal'
import type { Scope } from '../scope'

const PART_BYTES = 2 ** 20
const PARTS_PER_QUERY = 8

/** The main thread needs only the facts, and the matching thread only the galleries. */
export type CacheSection = 'facts' | 'galleries'

export interface CacheStamp {
  /** The store's revision when the cache was made. */
  revision: number
  /** Of the code that made it. */
  version: string
}

/** Part 0. The parts after it hold the sections, under a key of their own that goes when this row does. */
interface Header extends CacheStamp {
  key: Uint8Array
  sections: Record<CacheSection, { firstPart: number; bytes: number }>
}

const placeOf = (part: number): Place => ['the gallery cache', part]

/** A copy of everyone's templates and the fitted models. It can always be made again, so damage only makes it absent. */
export class GalleryCacheTable {
  constructor(private readonly scope: Scope) {}

  async stamp(): Promise<CacheStamp | null> {
    const header = await this.scope.read((db) => this.header(db))
    return header && { revision: header.revision, version: header.version }
  }

  read(section: CacheSection, version: string): Promise<{ revision: number; bytes: Uint8Array } | null> {
    return this.scope.read(async (db) => {
      const header = await this.header(db)
      if (header?.version !== version) return null
      const { firstPart, bytes: length } = header.sections[section]
      const [key, bytes] = [Buffer.from(header.key), new Uint8Array(length)]
      const count = Math.ceil(length / PART_BYTES)
      for (let done = 0; done < count; await nextTurn()) {
        const rows = await partsFrom(db, firstPart + done, Math.min(PARTS_PER_QUERY, count - done))
        if (rows.length === 0) return null
        for (const { sealed } of rows) {
          const part = tryOpenBytes(key, placeOf(firstPart + done), sealed)
          if (!part) return null
          bytes.set(part, PART_BYTES * done++)
        }
      }
      return { revision: header.revision, bytes }
    })
  }

  /** Writes nothing, and answers false, if a template has changed since: the cache may hold someone who was erased. */
  write(stamp: CacheStamp, contents: Record<CacheSection, Uint8Array>): Promise<boolean> {
    return this.scope.write(async (db) => {
      const { revision } = await db.selectFrom('store').select('revision').executeTakeFirstOrThrow()
      if (revision !== stamp.revision) return false
      await dropGalleryCache(db)
      const key = newKey()
      let part = 1
      const insert = async (bytes: Uint8Array): Promise<Header['sections'][CacheSection]> => {
        const firstPart = part
        for (let start = 0; start < bytes.length; start += PART_BYTES, part++) {
          const sealed = sealBytes(key, placeOf(part), bytes.subarray(start, start + PART_BYTES))
          await db.insertInto('gallery_cache').values({ part, sealed }).execute()
          await nextTurn()
        }
        return { firstPart, bytes: bytes.length }
      }
      const sections = { facts: await insert(contents.facts), galleries: await insert(contents.galleries) }
      const sealed = seal(this.scope.keyring.key('site'), placeOf(0), { ...stamp, key, sections } satisfies Header)
      await db.insertInto('gallery_cache').values({ part: 0, sealed }).execute()
      return true
    })
  }

  private async header(db: Queries): Promise<Header | null> {
    const [row] = await partsFrom(db, 0, 1)
    return tryOpen<Header>(this.scope.keyring.key('site'), placeOf(0), row?.sealed)
  }
}

export async function dropGalleryCache(db: Queries): Promise<void> {
  await db.deleteFrom('gallery_cache').execute()
}

function partsFrom(db: Queries, first: number, count: number): Promise<{ sealed: Buffer }[]> {
  return db
    .selectFrom('gallery_cache')
    .select('sealed')
    .where('part', '>=', first)
    .orderBy('part')
    .limit(count)
    .execute()
}
