import { type AuditAction, type AuditDetails, detailsInWords, shortUid } from '@shared/audit'
import type { AuditRow } from '@shared/contract/admin'
import { spreadsheetRow } from '../../formats/safe-text'
import { type Workspace, unknownPerson } from '../session/workspace'
import type { TopicHandlers } from './topic'

interface Query {
  action?: AuditAction
  personId?: string
  before?: number
  limit?: number
}

/** People appear by uid alone, so that the file can be handed on, and outlive an erasure. */
const CSV_COLUMNS = ['sequence', 'time', 'action', 'account', 'account_uid', 'person_uid', 'details']

export const auditHandlers: TopicHandlers<'audit'> = {
  'audit.list': (query, { workspace }) => rowsOf(workspace, query),

  'audit.check': (_, { workspace }) => workspace.registry.audit.check(),

  async 'audit.export'(filter, { workspace }) {
    const rows = (await rowsOf(workspace, filter)).reverse()
    await workspace.registry.audit.append(workspace.event('export', null, { format: 'audit', entries: rows.length }))
    const lines = [CSV_COLUMNS, ...rows.map(csvCells)].map((cells) => `${spreadsheetRow(cells)}\r\n`)
    return { csv: lines.join(''), entries: rows.length }
  },
}

async function rowsOf({ registry }: Workspace, { personId, ...query }: Query): Promise<AuditRow[]> {
  const personUid = personId && (await registry.people.uidOf(personId))
  if (personUid === null) throw unknownPerson(personId ?? '')
  await registry.audit.absorbFailedSignIns()
  const entries = await registry.audit.list({ ...query, personUid })

  const names = new Map<string | null, string>((await registry.accounts.list()).map(({ uid, name }) => [uid, name]))
  const otherUid = ({ other }: AuditDetails): string | null => (typeof other === 'string' ? other : null)
  const uids = entries.flatMap((entry) => [entry.personUid, otherUid(entry.details)].flatMap((uid) => uid ?? []))
  const { items } = await registry.people.list([...new Set(uids)])
  const ids = new Map<string | null, string>(items.map(({ uid, id }) => [uid, id]))
  const withName = ({ account, ...rest }: AuditDetails): AuditDetails =>
    typeof account === 'string' ? { account: names.get(account) ?? `removed ${shortUid(account)}`, ...rest } : rest
  return entries.map((entry) => ({
    ...entry,
    details: withName(entry.details),
    accountName: names.get(entry.accountUid) ?? null,
    personId: ids.get(entry.personUid) ?? null,
    otherId: ids.get(otherUid(entry.details)) ?? null,
  }))
}

function csvCells(row: AuditRow): (string | number | null)[] {
  return [row.sequence, row.at, row.action, row.accountName, row.accountUid, row.personUid, detailsInWords(row.details)]
}
