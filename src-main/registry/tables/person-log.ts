import type { Queries } from '../database/schema'
import { damaged, open, type Place, seal, tryOpen } from '../keys/seal'
import type { Scope } from '../scope'
import { type LogKind, readCounters, writeCounters } from './person-counters'

const WHAT: Record<LogKind, string> = { decisions: 'a past decision', fingerprints: 'a replay record' }

/** Items are stored one to a row until so many have gathered, and then in one row: a row is slow to read. */
export const RUN_LENGTH = 32

/** Makes a run of items shorter where it can. What it gives is listed in their place, so list such a log whole. */
export type Condense<Item> = (items: Item[]) => Item[]

/** A row: one item, or a run that stands for `length` of them. */
interface Run<Item> {
  length: number
  items: Item[]
}

/** A list for each person that only grows. Its length is sealed in their counters, so a missing item shows. */
export class PersonLog {
  constructor(
    private readonly scope: Scope,
    private readonly kind: LogKind,
  ) {}

  append<Item>(personUid: string, item: Item, condense: Condense<Item> = (items): Item[] => items): Promise<void> {
    return this.scope.write(async (db) => {
      const { key, counters } = await readCounters(db, this.scope.keyring, personUid)
      const position = counters[this.kind]
      await this.insert(db, personUid, position, seal(key, this.placeOf(personUid, position), item))
      await writeCounters(db, key, personUid, { ...counters, [this.kind]: position + 1 })
      if ((position + 1) % RUN_LENGTH === 0) await this.joinRuns(db, key, personUid, condense)
    })
  }

  /** How many items have been appended. */
  length(personUid: string): Promise<number> {
    return this.scope.read(async (db) => (await readCounters(db, this.scope.keyring, personUid)).counters[this.kind])
  }

  /** Oldest first. As with `slice`, `from` skips that many items, and a negative one gives the last so many. */
  list<Item>(personUid: string, from: number = 0): Promise<Item[]> {
    return this.scope.read(async (db) => {
      const { key, counters } = await readCounters(db, this.scope.keyring, personUid)
      const length = counters[this.kind]
      const first = from < 0 ? Math.max(0, length + from) : Math.min(from, length)
      let next = first - (first % RUN_LENGTH)
      const items: Item[] = []
      for (const { sealed } of await this.rowsFrom(db, personUid, next)) {
        const run = this.open<Item>(key, personUid, next, sealed)
        items.push(...run.items)
        next += run.length
      }
      if (next !== length) throw damaged(WHAT[this.kind])
      return items.slice(first % RUN_LENGTH)
    })
  }

  /** Every run, not only the newest, since format 1 had none. One with a damaged item stays as it is, to be found. */
  private async joinRuns<Item>(db: Queries, key: Buffer, personUid: string, condense: Condense<Item>): Promise<void> {
    const own = { person_uid: personUid, kind: this.kind }
    const rows = await db
      .selectFrom('logs')
      .select('position')
      .where((row) => row.and(own))
      .execute()
    for (const { position: second } of rows.filter(({ position }) => position % RUN_LENGTH === 1)) {
      const first = second - 1
      const items = (await this.rowsFrom(db, personUid, first, RUN_LENGTH)).map(({ sealed }, at) =>
        tryOpen<Item>(key, this.placeOf(personUid, first + at), sealed),
      )
      if (items.length < RUN_LENGTH || items.includes(null)) continue
      await db
        .deleteFrom('logs')
        .where((row) => row.and([row.and(own), row.between('position', first, first + RUN_LENGTH - 1)]))
        .execute()
      await this.insert(db, personUid, first, seal(key, this.runPlaceOf(personUid, first), condense(items as Item[])))
    }
  }

  private open<Item>(key: Buffer, personUid: string, position: number, sealed: Buffer): Run<Item> {
    const items = position % RUN_LENGTH === 0 && tryOpen<Item[]>(key, this.runPlaceOf(personUid, position), sealed)
    if (items) return { length: RUN_LENGTH, items }
    return { length: 1, items: [open<Item>(key, this.placeOf(personUid, position), sealed)] }
  }

  private rowsFrom(db: Queries, personUid: string, first: number, most?: number): Promise<{ sealed: Buffer }[]> {
    const rows = db
      .selectFrom('logs')
      .select('sealed')
      .where((row) => row.and({ person_uid: personUid, kind: this.kind }))
      .where('position', '>=', first)
      .orderBy('position')
    return (most === undefined ? rows : rows.limit(most)).execute()
  }

  private async insert(db: Queries, personUid: string, position: number, sealed: Buffer): Promise<void> {
    await db.insertInto('logs').values({ person_uid: personUid, kind: this.kind, position, sealed }).execute()
  }

  private placeOf(personUid: string, position: number): Place {
    return [WHAT[this.kind], personUid, position]
  }

  private runPlaceOf(personUid: string, first: number): Place {
    return [WHAT[this.kind], personUid, first, RUN_LENGTH]
  }
}
