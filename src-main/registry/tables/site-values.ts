import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { open, seal } from '../keys/seal'
import type { Scope } from '../scope'

/** What kind of value it is, and which one. */
export type SiteName = readonly [kind: string, name: string]

/** Null if it was never written. */
export async function readSiteValue<Value>(db: Queries, keyring: Keyring, name: SiteName): Promise<Value | null> {
  const hash = keyring.lookupHash(...name)
  const row = await db.selectFrom('site_values').select('sealed').where('name', '=', hash).executeTakeFirst()
  return row ? open<Value>(keyring.key('site'), name, row.sealed) : null
}

export async function writeSiteValue(db: Queries, keyring: Keyring, name: SiteName, value: unknown): Promise<void> {
  const sealed = seal(keyring.key('site'), name, value)
  await db
    .insertInto('site_values')
    .values({ name: keyring.lookupHash(...name), sealed })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ sealed }))
    .execute()
}

/** Values by name, shared by all stations. */
export class Settings {
  constructor(private readonly scope: Scope) {}

  get<Value>(name: string): Promise<Value | null> {
    return this.scope.read((db) => readSiteValue<Value>(db, this.scope.keyring, ['a setting', name]))
  }

  set(name: string, value: unknown): Promise<void> {
    return this.scope.write((db) => writeSiteValue(db, this.scope.keyring, ['a setting', name], value))
  }
}
