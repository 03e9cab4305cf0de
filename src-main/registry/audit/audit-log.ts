import type { AuditAction, AuditCheck, AuditEntry, AuditEvent } from '@shared/audit'
import type { Queries } from '../database/schema'
import type { Scope } from '../scope'
import { PAGE_ROWS, pagesOf } from '../tables/pages'
import { COUNTED } from '../throttle'
import { type AuditRow, type Head, headAt, NO_ENTRIES, openLink, readHead, sealLink, writeHead } from './chain'
import { checkChain } from './check'

export interface AuditQuery {
  /** Only entries with a lower sequence number. */
  before?: number
  limit?: number
  action?: AuditAction
  personUid?: string
}

const UNLOGGED = ['uid', 'not like', `${COUNTED}%`] as const

export class AuditLog {
  constructor(private readonly scope: Scope) {}

  append(event: AuditEvent): Promise<void> {
    return this.scope.write((db) => this.extend(db, event, new Date().toISOString()))
  }

  /** Newest first. An entry that does not open is left out here, and named by `check`. */
  list({ before = 2 ** 31 - 1, limit = Infinity, action, personUid }: AuditQuery = {}): Promise<AuditEntry[]> {
    const wanted = (entry: AuditEntry): boolean =>
      (action ?? entry.action) === entry.action && (personUid ?? entry.personUid) === entry.personUid
    return this.scope.read(async (db) => {
      const entries: AuditEntry[] = []
      const page = db.selectFrom('audit').selectAll().orderBy('sequence', 'desc').limit(PAGE_ROWS)
      const pages = pagesOf<AuditRow>((last) => page.where('sequence', '<', last?.sequence ?? before).execute())
      for await (const rows of pages) {
        entries.push(...rows.flatMap((row) => openLink(this.scope.keyring, row)?.entry ?? []).filter(wanted))
        if (entries.length >= limit) break
      }
      return entries.slice(0, limit)
    })
  }

  check(): Promise<AuditCheck> {
    return this.scope.read((db) => checkChain(db, this.scope.keyring))
  }

  /** Moves failed sign-ins, which had no key to be sealed with, into the chain under their own times. */
  absorbFailedSignIns(): Promise<void> {
    return this.scope.write(async (db) => {
      const failures = await db
        .selectFrom('failed_sign_ins')
        .selectAll()
        .where(...UNLOGGED)
        .orderBy('at')
        .execute()
      if (failures.length === 0) return
      for (const { at, account_uid } of failures) {
        await this.extend(db, { action: 'sign-in-failed', accountUid: account_uid && String(account_uid) }, String(at))
      }
      await db
        .deleteFrom('failed_sign_ins')
        .where(...UNLOGGED)
        .execute()
    })
  }

  private async extend(db: Queries, event: AuditEvent, at: string): Promise<void> {
    const head = event.action === 'store-created' ? NO_ENTRIES : await this.headToExtend(db, at)
    await writeHead(db, this.scope.keyring, await this.link(db, head, event, at))
  }

  /** Tampering must not stop the station, and new entries must not mend it: a lost head leaves an entry for good. */
  private async headToExtend(db: Queries, at: string): Promise<Head> {
    const head = await readHead(db, this.scope.keyring)
    const newest = await db.selectFrom('audit').selectAll().orderBy('sequence', 'desc').limit(1).executeTakeFirst()
    if (head && head.sequence >= (newest?.sequence ?? 0)) return head
    const last = newest ? headAt(this.scope.keyring, newest) : NO_ENTRIES
    return this.link(db, last, { action: 'end-lost', accountUid: null }, at)
  }

  private async link(db: Queries, head: Head, event: AuditEvent, at: string): Promise<Head> {
    const { action, accountUid, personUid = null, details = {} } = event
    const entry = { sequence: head.sequence + 1, at, action, accountUid, personUid, details }
    const row = sealLink(this.scope.keyring, { entry, previous: head.hash })
    await db.insertInto('audit').values(row).execute()
    return headAt(this.scope.keyring, row)
  }
}
