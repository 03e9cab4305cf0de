import { AuditLog } from './audit/audit-log'
import type { Queries } from './database/schema'
import type { Keyring } from './keys/keyring'
import type { Scope } from './scope'
import { Accounts } from './tables/accounts'
import { Attempts } from './tables/attempts'
import { Changes } from './tables/changes'
import { GalleryCacheTable } from './tables/gallery-cache'
import { People } from './tables/people'
import { PersonLog } from './tables/person-log'
import { Recordings } from './tables/recordings'
import { Settings } from './tables/site-values'
import { Templates } from './tables/templates'

/** Everything that an unlocked store holds. A `Registry` has the same members, so a function may take either. */
export class Transaction {
  readonly accounts: Accounts
  readonly people: People
  readonly recordings: Recordings
  readonly changes: Changes
  readonly templates: Templates
  readonly galleryCache: GalleryCacheTable
  readonly decisions: PersonLog
  readonly fingerprints: PersonLog
  readonly attempts: Attempts
  readonly settings: Settings
  readonly audit: AuditLog

  constructor(scope: Scope) {
    this.accounts = new Accounts(scope)
    this.people = new People(scope)
    this.recordings = new Recordings(scope)
    this.changes = new Changes(scope)
    this.templates = new Templates(scope)
    this.galleryCache = new GalleryCacheTable(scope)
    this.decisions = new PersonLog(scope, 'decisions')
    this.fingerprints = new PersonLog(scope, 'fingerprints')
    this.attempts = new Attempts(scope)
    this.settings = new Settings(scope)
    this.audit = new AuditLog(scope)
  }

  /** Runs every call inside the transaction that `db` belongs to. Await each write before starting the next. */
  static within(db: Queries, keyring: Keyring, cost: number): Transaction {
    return new Transaction({ keyring, cost, read: (work) => work(db), write: (work) => work(db) })
  }
}
