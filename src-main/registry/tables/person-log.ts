import { damaged, open, type Place, seal } from '../keys/seal'
import type { Scope } from '../scope'
import { type LogKind, readCounters, writeCounters } from './person-counters'

const WHAT: Record<LogKind, string> = { decisions: 'a past decision', fingerprints: 'a replay record' }

/** A list for each person that only grows. Its length is sealed in their counters, so a missing item shows. */
export class PersonLog {
  constructor(
    private readonly scope: Scope,
    private readonly kind: LogKind,
  ) {}

  append(personUid: string, item: unknown): Promise<void> {
    return this.scope.write(async (db) => {
      const { key, counters } = await readCounters(db, this.scope.keyring, personUid)
      const position = counters[this.kind]
      const sealed = seal(key, this.placeOf(personUid, position), item)
      await db.insertInto('logs').values({ person_uid: personUid, kind: this.kind, position, sealed }).execute()
      await writeCounters(db, key, personUid, { ...counters, [this.kind]: position + 1 })
    })
  }

  /** Oldest first. As with `slice`, `from` skips that many items, and a negative one gives the last so many. */
  list<Item>(personUid: string, from: number = 0): Promise<Item[]> {
    return this.scope.read(async (db) => {
      const { key, counters } = await readCounters(db, this.scope.keyring, personUid)
      const length = counters[this.kind]
      const first = from < 0 ? Math.max(0, length + from) : Math.min(from, length)
      const rows = await db
        .selectFrom('logs')
        .select('sealed')
        .where((row) => row.and({ person_uid: personUid, kind: this.kind }))
        .where('position', '>=', first)
        .orderBy('position')
        .execute()
      if (rows.length !== length - first) throw damaged(WHAT[this.kind])
      return rows.map(({ sealed }, at) => open<Item>(key, this.placeOf(personUid, first + at), sealed))
    })
  }

  private placeOf(personUid: string, position: number): Place {
    return [WHAT[this.kind], personUid, position]
  }
}
