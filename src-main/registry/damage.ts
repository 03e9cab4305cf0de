import type { PersonPart } from '@shared/damage'
import { sql } from 'kysely'
import type { Queries } from './database/schema'
import { damaged, unlessDamaged } from './keys/seal'
import type { Listing } from './records'
import type { Scope } from './scope'
import { noteChange } from './tables/changes'
import { openCounters } from './tables/person-counters'
import { PAGE_ROWS, emptyListing, openInto, pagesOf } from './tables/pages'
import { KEY_COLUMNS, type KeyColumns } from './tables/person-key'
import { Transaction } from './transaction'

type CountersRow = KeyColumns & { uid: string; sealed_ledger: Buffer }

/** Which column of a table names its row's owner, and in which table. Owners come before what they own. */
const OWNERS = [
  ['logs', 'person_uid', 'people'],
  ['templates', 'person_uid', 'people'],
  ['features', 'person_uid', 'people'],
  ['recordings', 'person_uid', 'people'],
  ['samples', 'recording_uid', 'recordings'],
] as const

/** Each reads one part of a person in full, and so fails if it is damaged. */
const READERS: Record<
  PersonPart,
  (tx: Transaction, uid: string, db: Queries, lastDecisions?: number) => Promise<unknown>
> = {
  profile: (tx, uid) => tx.people.get(uid),
  attempts: (tx, uid) => tx.attempts.get({ personUid: uid }),
  async template(tx, uid) {
    if (!(await tx.templates.get(uid))) throw damaged('a template')
  },
  async features(tx, uid, db) {
    // Someone with no usable recording has a row too, which holds null.
    const row = await db.selectFrom('features').select('person_uid').where('person_uid', '=', uid).executeTakeFirst()
    if (!row) throw damaged('a set of features')
    await tx.templates.features(uid)
  },
  fingerprints: (tx, uid) => tx.fingerprints.list(uid),
  decisions: (tx, uid, _db, lastDecisions) => tx.decisions.list(uid, lastDecisions && -lastDecisions),
  async recordings(tx, uid) {
    const { items, damaged: unreadable } = await tx.recordings.list(uid)
    if (unreadable.length > 0) throw damaged('a recording')
    for (const recording of items) await tx.recordings.samples(recording.uid)
  },
}

/** Finds whose values are altered or missing, in every table that holds a person's data. */
export class Damage {
  constructor(private readonly scope: Scope) {}

  /** Those of `parts` that are damaged. One snapshot is read, so that another station's change never looks like damage. */
  of(uid: string, parts: readonly PersonPart[], lastDecisions?: number): Promise<PersonPart[]> {
    return this.scope.read(async (db) => {
      if (!(await db.selectFrom('people').select('uid').where('uid', '=', uid).executeTakeFirst())) return []
      const tx = Transaction.within(db, this.scope.keyring, this.scope.cost)
      const found: PersonPart[] = []
      for (const part of parts) {
        // The lengths of the two logs are in the attempt record, so without it nothing is known of them.
        if ((part === 'fingerprints' || part === 'decisions') && found.includes('attempts')) continue
        if (!(await unlessDamaged(READERS[part](tx, uid, db, lastDecisions).then(() => true)))) found.push(part)
      }
      return found
    })
  }

  /** Everyone's uid, parted by whether their attempt record opens. It costs no more than listing the people. */
  byAttemptRecord(): Promise<Listing<string>> {
    return this.scope.read(async (db) => {
      const listing = emptyListing<string>()
      const people = db.selectFrom('people').select(['uid', ...KEY_COLUMNS, 'sealed_ledger'])
      const page = people.orderBy('uid').limit(PAGE_ROWS)
      for await (const rows of pagesOf<CountersRow>((last) => page.where('uid', '>', last?.uid ?? '').execute())) {
        openInto(listing, rows, (row) => {
          openCounters(this.scope.keyring, row.uid, row)
          return row.uid
        })
      }
      return listing
    })
  }

  /** Deletes the rows that name nobody, as damage to a uid leaves them. No key opens them any more. */
  removeOrphans(): Promise<void> {
    return this.scope.write(async (db) => {
      const people = db.selectFrom('people').select('uid')
      const orphans = db.selectFrom('recordings').select('person_uid').distinct().where('person_uid', 'not in', people)
      for (const { person_uid } of await orphans.execute()) await noteChange(db, person_uid)
      for (const [table, column, owners] of OWNERS) {
        const owner = sql`select 1 from ${sql.table(owners)} where ${sql.ref(`${owners}.uid`)} = ${sql.ref(`${table}.${column}`)}`
        await sql`delete from ${sql.table(table)} where not exists (${owner})`.execute(db)
      }
    })
  }
}
