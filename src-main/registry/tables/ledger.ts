import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { open, seal } from '../keys/seal'
import { KEY_COLUMNS, type KeyColumns, noSuchPerson, openPersonKey } from './person-key'

export type LogKind = 'decisions' | 'fingerprints'

/** Kept in the person's own row, so that deleting other rows can neither lift a lockout nor hide a replay record. */
export interface Ledger extends Record<LogKind, number> {
  attempts: unknown
}

export const EMPTY_LEDGER: Ledger = { decisions: 0, fingerprints: 0, attempts: null }

export function sealLedger(key: Buffer, uid: string, ledger: Ledger): Buffer {
  return seal(key, ['an attempt record', uid], ledger)
}

export async function readLedger(db: Queries, keyring: Keyring, uid: string): Promise<{ key: Buffer; ledger: Ledger }> {
  const row = await db
    .selectFrom('people')
    .select([...KEY_COLUMNS, 'sealed_ledger'])
    .where('uid', '=', uid)
    .executeTakeFirst()
  if (!row) throw noSuchPerson()
  return openLedger(keyring, uid, row)
}

export function openLedger(
  keyring: Keyring,
  uid: string,
  row: KeyColumns & { sealed_ledger: Buffer },
): { key: Buffer; ledger: Ledger } {
  const key = openPersonKey(keyring, uid, row)
  return { key, ledger: open<Ledger>(key, ['an attempt record', uid], row.sealed_ledger) }
}

export async function writeLedger(db: Queries, key: Buffer, uid: string, ledger: Ledger): Promise<void> {
  await db
    .updateTable('people')
    .set({ sealed_ledger: sealLedger(key, uid, ledger) })
    .where('uid', '=', uid)
    .execute()
}
