export const AUDIT_TITLES = {
  'store-created': 'Store created',
  'sign-in': 'Signed in',
  'sign-in-failed': 'Sign-in failed',
  'sign-out': 'Signed out',
  recovery: 'Recovery key used',
  'recovery-key-reissued': 'Recovery key reissued',
  'account-added': 'Account added',
  'account-roles': 'Roles changed',
  'account-passphrase': 'Passphrase changed',
  'account-removed': 'Account removed',
  consent: 'Consent recorded',
  enrollment: 'Enrollment',
  'second-trial': 'Further trials asked for',
  'attempt-kept': 'Attempt kept as a visit',
  'visit-held': 'Visit held',
  'visit-confirmed': 'Visit confirmed',
  'visit-removed': 'Visit removed',
  'wrong-pin': 'Wrong PIN',
  renamed: 'Name or ID changed',
  merged: 'Two IDs merged',
  'kept-apart': 'Confirmed as two people',
  'identity-check': 'Checked for mix-ups',
  decision: 'Decision',
  'lockout-lifted': 'Lockout lifted',
  review: 'Review',
  export: 'Export',
  erasure: 'Erasure',
  purge: 'Expired recordings removed',
  pin: 'PIN changed',
  'key-reissued': 'Template key reissued',
  'template-rebuilt': 'Template rebuilt',
  settings: 'Settings changed',
  backup: 'Backup started',
  restore: 'Restore',
  migration: 'Store upgraded',
  'end-lost': 'End of the log lost',
} as const

export type AuditAction = keyof typeof AUDIT_TITLES
export const AUDIT_ACTIONS = Object.keys(AUDIT_TITLES) as [AuditAction, ...AuditAction[]]

/** Small facts only: never a name, a typed ID, a note or signal. */
export type AuditDetails = Record<string, string | number | boolean | null>

export interface AuditEvent {
  action: AuditAction
  accountUid: string | null
  personUid?: string | null
  details?: AuditDetails
}

export interface AuditEntry extends Required<AuditEvent> {
  /** Counts from 1. */
  sequence: number
  /** ISO 8601, in UTC. */
  at: string
}

export interface AuditFault {
  sequence: number
  /** One sentence on what is wrong there. */
  message: string
}

export interface AuditCheck {
  intact: boolean
  entries: number
  faults: AuditFault[]
}

/** `outcome: accept, stage: 1`. */
export function detailsInWords(details: AuditDetails): string {
  const spaced = (key: string): string => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  const known = Object.entries(details).filter(([, value]) => value !== null)
  return known.map(([key, value]) => `${spaced(key)}: ${value}`).join(', ')
}

/** Enough of a uid to follow one person or account through the log by eye. */
export const shortUid = (uid: string): string => uid.slice(0, 8)
