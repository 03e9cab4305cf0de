import type { AuditCheck, AuditFault } from '@shared/audit'
import type { Queries } from '../database/schema'
import type { Keyring } from '../keys/keyring'
import { PAGE_ROWS, pagesOf } from '../tables/pages'
import { type AuditRow, headAt, NO_ENTRIES, openLink, readHead } from './chain'

/** Walks the whole chain, and names each place where it breaks. */
export async function checkChain(db: Queries, keyring: Keyring): Promise<AuditCheck> {
  const faults: AuditFault[] = []
  const fault = (sequence: number, message: string): void => void faults.push({ sequence, message })
  const missing = (first: number, last: number): void =>
    fault(first, first === last ? `Entry ${first} was removed.` : `Entries ${first} to ${last} were removed.`)

  let entries = 0
  let before = NO_ENTRIES
  const page = db.selectFrom('audit').selectAll().orderBy('sequence').limit(PAGE_ROWS)
  const pages = pagesOf<AuditRow>((last) => (last ? page.where('sequence', '>', last.sequence) : page).execute())
  for await (const rows of pages) {
    for (const row of rows) {
      const { sequence } = row
      const link = openLink(keyring, row)
      if (sequence > before.sequence + 1) missing(before.sequence + 1, sequence - 1)
      const followsFault = faults.at(-1)?.sequence === before.sequence || sequence > before.sequence + 1
      if (!link) fault(sequence, `Entry ${sequence} was edited, moved or forged.`)
      else if (link.entry.action === 'end-lost') fault(sequence, `Entries before ${sequence} may have been cut off.`)
      else if (link.previous !== before.hash && !followsFault) {
        fault(sequence, `Entry ${sequence} does not follow the one before it: one of them was replaced.`)
      }
      before = headAt(keyring, row)
      entries++
    }
  }

  const head = await readHead(db, keyring)
  if (!head) fault(before.sequence, 'The record of where the log ends is missing, so entries may have been cut off.')
  else if (head.sequence > before.sequence) missing(before.sequence + 1, head.sequence)
  else if (head.hash !== before.hash && faults.at(-1)?.sequence !== before.sequence) {
    fault(before.sequence, `Entry ${before.sequence} is not the one that was written last.`)
  }
  return { intact: faults.length === 0, entries, faults }
}
