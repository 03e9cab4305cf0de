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
  'second-trial': 'Further trials requested',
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
  'end-lost': 'End of the log missing',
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

/** Every detail as it is stored, for the CSV: `outcome: accept, stage: 1`. */
export function detailsInWords(details: AuditDetails): string {
  const spaced = (key: string): string => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  const known = Object.entries(details).filter(([, value]) => value !== null)
  return known.map(([key, value]) => `${spaced(key)}: ${value}`).join(', ')
}

/** Enough of a uid to follow one person or account through the log by eye. */
export const shortUid = (uid: string): string => uid.slice(0, 8)

/** Details whose stored name or value would mean little to a reader. */
const DETAIL_WORDS: Record<string, (value: string) => string> = {
  fmr: (rate) => `false accept rate: ${percentOf(rate)}`,
  fmrBefore: (rate) => `previous false accept rate: ${percentOf(rate)}`,
  version: (version) => `consent text version: ${version}`,
  vouched: (answer) => `confirmed as one person: ${answer}`,
  set: (answer) => (answer === 'yes' ? 'PIN set' : 'PIN removed'),
  withPin: (answer) => `PIN checked: ${answer}`,
}

const percentOf = (rate: string): string => `${Number((100 * Number(rate)).toPrecision(3))} %`

/** The details for a reader, without whole uids. `otherId` names the second person of a merge or a pair. */
export function detailsForReading({ stage, other, ...rest }: AuditDetails, otherId?: string | null): string {
  // The first release took at most two trials, and stored their number as `stage`.
  const details = { ...rest, recording: null, trials: rest.trials ?? stage ?? null }
  const parts = Object.entries(details).flatMap(([key, value]) => {
    if (value === null) return []
    const text = typeof value === 'boolean' ? (value ? 'yes' : 'no') : String(value)
    return Object.hasOwn(DETAIL_WORDS, key) ? DETAIL_WORDS[key](text) : detailsInWords({ [key]: text })
  })
  const otherPerson = typeof other === 'string' ? [`other person: ${otherId ?? shortUid(other)}`] : []
  return [...otherPerson, ...parts].join(', ')
}
