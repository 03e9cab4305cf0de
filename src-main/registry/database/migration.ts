import type { Keyring } from '../keys/keyring'
import type { Engine } from './engine'
import type { Queries } from './schema'

/** The step from one format to the next. Once released, it never changes. */
export interface Migration {
  /** Every table of the format that this step leads to, with its primary key, and `store` first. */
  tables: Record<string, readonly string[]>
  /** Those of the tables that only save a station work. A backup leaves out their rows. */
  caches?: readonly string[]
  changeSchema(db: Queries, bytesType: Engine['bytesType']): Promise<void>
  /** Rewrites ciphertext, after the schema has changed. A new, empty store skips it. */
  changeRows?(db: Queries, keyring: Keyring): Promise<void>
}
