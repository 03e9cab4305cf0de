import { sql } from 'kysely'
import type { Queries } from '../database/schema'
import type { Scope } from '../scope'

/** How far a station has read the changes. A restore begins them again, under a new first revision. */
export interface ChangePosition {
  firstRevision: number
  number: number
}

export interface ChangedPeople {
  position: ChangePosition
  /** Forget what was read before: `uids` names everyone. */
  everything: boolean
  uids: string[]
}

/** Says whose profile, recordings or reviews have changed, so that a station's lists need read only those people. */
export class Changes {
  constructor(private readonly scope: Scope) {}

  /** Pass null the first time. The uids include people who were erased. */
  since(known: ChangePosition | null): Promise<ChangedPeople> {
    return this.scope.read(async (db) => {
      const position = await db
        .selectFrom('store')
        .select(['first_revision as firstRevision', LAST_NUMBER.as('number')])
        .executeTakeFirstOrThrow()
      const everything = known?.firstRevision !== position.firstRevision || known.number > position.number
      if (!everything && known.number === position.number) return { position, everything, uids: [] }
      // Recordings whose owner's uid is damaged belong to nobody, and must still be counted.
      const rows = await (
        everything
          ? db.selectFrom('recordings').select('person_uid').union(db.selectFrom('people').select('uid as person_uid'))
          : db.selectFrom('changes').select('person_uid').where('number', '>', known.number)
      ).execute()
      return { position, everything, uids: rows.map((row) => row.person_uid) }
    })
  }
}

const LAST_NUMBER = sql<number>`(select coalesce(max(number), 0) from changes)`

/** Each person keeps one row, with the number of their latest change. */
export async function noteChange(db: Queries, personUid: string): Promise<void> {
  await db
    .insertInto('changes')
    .values({ person_uid: personUid, number: sql<number>`${LAST_NUMBER} + 1` })
    .onConflict((row) => row.column('person_uid').doUpdateSet({ number: sql<number>`excluded.number` }))
    .execute()
}
