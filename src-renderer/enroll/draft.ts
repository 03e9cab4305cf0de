import type { Language } from '@shared/languages'
import type { MethodId } from '@shared/methods'

/** What the operator has typed for an enrollment that has not begun. */
export interface Draft {
  id: string
  name: string
  pin: string
  addVisit: boolean
  /** Confirms a new ID that looks like an enrolled one. */
  differentPerson: boolean
  /** Null is the one that Settings names. */
  protocol: string | null
  /** Set where the site's method cannot use the protocol. */
  method: MethodId | null
  /** Null is the person's own, or the site's. */
  language: Language | null
}

export function newDraft(personId: string | null, demo: boolean): Draft {
  return {
    id: personId ?? '',
    name: '',
    pin: '',
    addVisit: personId !== null,
    differentPerson: false,
    protocol: demo ? 'quick' : null,
    method: null,
    language: null,
  }
}
