import type { Queries } from '../database/schema'
import { unlessDamaged } from '../keys/seal'
import type { Scope } from '../scope'
import { readCounters, writeCounters } from './person-counters'
import { readSiteValue, writeSiteValue } from './site-values'

/** Attempts count against a person who is claimed, or under a name that all stations share when nobody is. */
export type AttemptOwner = { personUid: string } | { name: string }

/** Get and set in one transaction, and no station's attempt is lost. */
export class Attempts {
  constructor(private readonly scope: Scope) {}

  get<AttemptRecord>(owner: AttemptOwner): Promise<AttemptRecord | null> {
    return this.scope.read((db) => this.read<AttemptRecord>(db, owner))
  }

  set(owner: AttemptOwner, attempts: unknown): Promise<void> {
    return this.scope.write((db) => this.write(db, owner, attempts))
  }

  /** Gets and sets in one step, for a caller that may be outside a transaction. Answers with the new record. */
  update<AttemptRecord>(
    owner: AttemptOwner,
    change: (before: AttemptRecord | null) => AttemptRecord,
  ): Promise<AttemptRecord> {
    return this.scope.write(async (db) => {
      const attempts = change(await this.read<AttemptRecord>(db, owner))
      await this.write(db, owner, attempts)
      return attempts
    })
  }

  private async read<AttemptRecord>(db: Queries, owner: AttemptOwner): Promise<AttemptRecord | null> {
    const { keyring } = this.scope
    // A shared record that is damaged would stop everyone, so it counts from nothing again, as a deleted one does.
    if ('name' in owner)
      return unlessDamaged(readSiteValue<AttemptRecord>(db, keyring, ['an attempt record', owner.name]))
    return (await readCounters(db, keyring, owner.personUid)).counters.attempts as AttemptRecord | null
  }

  private async write(db: Queries, owner: AttemptOwner, attempts: unknown): Promise<void> {
    const { keyring } = this.scope
    if ('name' in owner) return writeSiteValue(db, keyring, ['an attempt record', owner.name], attempts)
    const { key, counters } = await readCounters(db, keyring, owner.personUid)
    return writeCounters(db, key, owner.personUid, { ...counters, attempts })
  }
}
