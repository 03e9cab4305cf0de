import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { open, seal } from '../keys/seal'
import { KEY_COLUMNS, type KeyColumns, noSuchPerson, openPersonKey } from './person-key'

export type LogKind = 'decisions' | 'fingerprints'

/** Kept in the person's own row, so that deleting other rows can neither lift a lockout nor hide a replay record. */
export interface PersonCounters extends Record<LogKind, number> {
  attempts: unknown
}

export const EMPTY_COUNTERS: PersonCounters = { decisions: 0, fingerprints: 0, attempts: null }

export function sealCounters(key: Buffer, uid: string, counters: PersonCounters): Buffer {
  return seal(key, ['an attempt record', uid], counters)
}

export async function readCounters(
  db: Queries,
  keyring: Keyring,
  uid: string,
): Promise<{ key: Buffer; counters: PersonCounters }> {
  const row = await db
    .selectFrom('people')
    .select([...KEY_COLUMNS, 'sealed_ledger'])
    .where('uid', '=', uid)
    .executeTakeFirst()
  if (!row) throw noSuchPerson()
  return openCounters(keyring, uid, row)
}

export function openCounters(
  keyring: Keyring,
  uid: string,
  row: KeyColumns & { sealed_ledger: Buffer },
): { key: Buffer; counters: PersonCounters } {
  const key = openPersonKey(keyring, uid, row)
  return { key, counters: open<PersonCounters>(key, ['an attempt record', uid], row.sealed_ledger) }
}

export async function writeCounters(db: Queries, key: Buffer, uid: string, counters: PersonCounters): Promise<void> {
  await db
    .updateTable('people')
    .set({ sealed_ledger: sealCounters(key, uid, counters) })
    .where('uid', '=', uid)
    .execute()
}
