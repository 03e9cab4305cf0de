import type { RestoreLosses } from '@shared/backup'
import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { NO_COST } from '../keys/slot'
import { Transaction } from '../transaction'

/** Who is in a store, and with which enrollment recordings. */
export interface StoreContents {
  /** By uid. Null where the entry is damaged. */
  ids: Map<string, string | null>
  recordings: { uid: string; person_uid: string }[]
}

export async function storeContentsOf(db: Queries, keyring: Keyring): Promise<StoreContents> {
  const { items, damaged } = await Transaction.within(db, keyring, NO_COST).people.list()
  const ids = new Map<string, string | null>(items.map(({ uid, id }) => [uid, id]))
  for (const uid of damaged) ids.set(uid, null)
  const enrolled = db.selectFrom('recordings').select(['uid', 'person_uid']).where('expires_at', 'is', null)
  return { ids, recordings: await enrolled.execute() }
}

export function lossesBetween(before: StoreContents, after: StoreContents): RestoreLosses {
  const idsOf = (uids: Iterable<string>): string[] => [...uids].flatMap((uid) => before.ids.get(uid) ?? []).sort()
  const dropped = [...before.ids.keys()].filter((uid) => !after.ids.has(uid))
  const kept = new Set(after.recordings.map(({ uid }) => uid))
  const lost = before.recordings.filter(({ uid, person_uid }) => !kept.has(uid) && after.ids.has(person_uid))
  const droppedPeople = idsOf(dropped)
  return {
    droppedPeople,
    droppedDamaged: dropped.length - droppedPeople.length,
    peopleLosingVisits: idsOf(new Set(lost.map(({ person_uid }) => person_uid))),
  }
}
