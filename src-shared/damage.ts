/** The parts of what is stored of a person, each in the words that a report of damage uses. */
export const PERSON_PARTS = {
  profile: 'profile',
  attempts: 'attempt record',
  template: 'template',
  features: 'features',
  fingerprints: 'replay records',
  decisions: 'past decisions',
  recordings: 'recordings',
} as const

export type PersonPart = keyof typeof PERSON_PARTS

export interface DamagedPerson {
  /** Null where the profile, which holds the ID, is damaged too. */
  id: string | null
  parts: PersonPart[]
}

/** `ada: attempt record, features`. */
export function damageInWords({ id, parts }: DamagedPerson): string {
  return `${id ?? 'Someone whose ID cannot be read'}: ${parts.map((part) => PERSON_PARTS[part]).join(', ')}`
}
