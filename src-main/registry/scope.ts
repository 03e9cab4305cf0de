import { Problem } from '@shared/problem'
import type { Work } from './database/engine'
import type { Migration } from './database/migration'
import type { StoreRow } from './database/schema'
import type { Keyring } from './keys/keyring'

/** Where a table's queries run: each call in a transaction of its own, or all of them in the caller's. */
export interface Scope {
  keyring: Keyring
  /** The scrypt cost of new passphrases. */
  cost: number
  read<Result>(work: Work<Result>): Promise<Result>
  write<Result>(work: Work<Result>): Promise<Result>
}

/** Refuses a keyring that was locked, or whose store has been replaced since. */
export function requireCurrent(keyring: Keyring, state: StoreRow, migrations: readonly Migration[]): void {
  keyring.key('master')
  if (state.key_id === keyring.id && state.format === migrations.length) return
  throw new Problem('signed-out', 'The store was replaced by a backup; sign in with an account of that backup.')
}
