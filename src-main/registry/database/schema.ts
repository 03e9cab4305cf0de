import type { Kysely } from 'kysely'

/** One row. It, `key_slots` and `failed_sign_ins` are used before any upgrade, so they never change shape. */
export interface StoreRow {
  format: number
  /** Null until the first account is made. */
  key_id: string | null
  /** Raised by each change of a template. */
  revision: number
  /** The revision at which the store was last made or restored. */
  first_revision: number
  /** Counts deletions whose traces may still lie in the database's files. */
  unscrubbed: number
}

/** Every column named `sealed…` is AES-256-GCM ciphertext. docs/storage.md describes each table. */
export interface Tables {
  store: StoreRow
  key_slots: { uid: string; slot: Buffer }
  failed_sign_ins: { uid: string; at: string; account_uid: string | null }
  site_values: { name: string; sealed: Buffer }
  audit: { sequence: number; sealed: Buffer }
  people: { uid: string; id_hash: string; sealed_key: Buffer; sealed_profile: Buffer; sealed_ledger: Buffer }
  logs: { person_uid: string; kind: string; position: number; sealed: Buffer }
  recordings: { uid: string; person_uid: string; expires_at: string | null; sealed: Buffer; sealed_review: Buffer }
  samples: { recording_uid: string; part: number; sealed: Buffer }
  templates: { person_uid: string; revision: number; sealed: Buffer }
  features: { person_uid: string; sealed: Buffer }
  gallery_cache: { part: number; sealed: Buffer }
  changes: { person_uid: string; number: number }
  removals: { person_uid: string; revision: number }
}

export type Queries = Kysely<Tables>
