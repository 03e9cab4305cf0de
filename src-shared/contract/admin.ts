import { z } from 'zod'
import type { Account } from '../accounts'
import { AUDIT_ACTIONS, type AuditCheck, type AuditEntry } from '../audit'
import type { BackupSummary, RestoreSummary } from '../backup'
import type { DamagedPerson } from '../damage'
import { personIdSchema } from '../people'
import { ROLES } from '../roles'
import { command, nothing } from './command'
import { accountNameSchema, jobSchema, passphraseSchema } from './session'

/** An entry, with what its uids stand for today. The log itself holds no name. */
export interface AuditRow extends AuditEntry {
  /** Null where the entry has none, or the account was removed or the person erased. */
  accountName: string | null
  personId: string | null
  /** The ID of the second person in `details.other`, while they are enrolled. */
  otherId: string | null
}

export interface BackupStatus {
  /** The last backup that any station finished. */
  last: BackupSummary | null
  suggestedPath: string
}

const ADMINISTRATOR = ['administrator'] as const

const account = z.strictObject({ name: accountNameSchema })
const roles = z.array(z.enum(ROLES)).min(1, 'choose at least one').max(ROLES.length)
const auditFilter = z.strictObject({ action: z.enum(AUDIT_ACTIONS).optional(), personId: personIdSchema.optional() })
const file = z.strictObject({
  path: z
    .string()
    .trim()
    .min(1, 'it is empty')
    .max(4096)
    .regex(/^\P{Cc}*$/u, 'it holds a control character'),
  job: jobSchema.optional(),
})
/** `secret` is a passphrase that held when the backup was taken, or the recovery key of that time. */
const backup = file.extend({ secret: passphraseSchema })

export const adminCommands = {
  'accounts.list': command(ADMINISTRATOR, nothing).answers<Account[]>(),
  'accounts.add': command(ADMINISTRATOR, account.extend({ passphrase: passphraseSchema, roles })).answers(),
  'accounts.setRoles': command(ADMINISTRATOR, account.extend({ roles })).answers(),
  /** For someone who has forgotten theirs. */
  'accounts.resetPassphrase': command(ADMINISTRATOR, account.extend({ passphrase: passphraseSchema })).answers(),
  'accounts.changePassphrase': command(
    'signed-in',
    z.strictObject({ current: passphraseSchema, passphrase: passphraseSchema }),
  ).answers(),
  'accounts.remove': command(ADMINISTRATOR, account).answers(),
  'accounts.reissueRecoveryKey': command(ADMINISTRATOR, z.strictObject({ current: passphraseSchema })).answers<{
    recoveryKey: string
  }>(),

  /** Newest first, from just below the number `before`. */
  'audit.list': command(
    ADMINISTRATOR,
    auditFilter.extend({ before: z.int32().min(1).optional(), limit: z.int().min(1).optional() }),
  ).answers<AuditRow[]>(),
  'audit.check': command(ADMINISTRATOR, nothing).answers<AuditCheck>(),
  'audit.export': command(ADMINISTRATOR, auditFilter).answers<{ csv: string; entries: number }>(),

  /** Reads all that is stored of everyone, and names those whom `people.eraseDamaged` would erase. */
  'damage.find': command(ADMINISTRATOR, z.strictObject({ job: jobSchema.optional() })).answers<DamagedPerson[]>(),
  /** A null `id` is identification as a whole. `lifted` is false where nothing was waiting. */
  'lockout.lift': command(ADMINISTRATOR, z.strictObject({ id: personIdSchema.nullable() })).answers<{
    lifted: boolean
  }>(),

  'backup.status': command(ADMINISTRATOR, nothing).answers<BackupStatus>(),
  /** Null if the dialog was dismissed, or the host has none. */
  'backup.chooseFile': command(ADMINISTRATOR, z.strictObject({ purpose: z.enum(['save', 'open']) })).answers<
    string | null
  >(),
  'backup.write': command(ADMINISTRATOR, file).answers<BackupSummary & { path: string }>(),
  /** Proves a backup whole, and changes nothing. */
  'backup.check': command(ADMINISTRATOR, backup).answers<BackupSummary>(),
  /** First backs up what it replaces. Locks the station unless the caller's account is in the backup. */
  'backup.restore': command(
    ADMINISTRATOR,
    backup.extend({ skipBackup: z.boolean().optional() }),
  ).answers<RestoreSummary>(),
  /** For a new computer or database. It is refused once the store has an account. */
  'backup.restoreIntoNew': command('anyone', backup).answers<RestoreSummary>(),
}
