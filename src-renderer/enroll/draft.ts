import type { ProtocolId } from '@shared/protocols/protocols'

/** What the operator has typed for an enrollment that has not begun. */
export interface Draft {
  id: string
  name: string
  pin: string
  addVisit: boolean
  /** Confirms a new ID that looks like an enrolled one. */
  differentPerson: boolean
  /** Null is the one that Settings names. */
  protocol: ProtocolId | null
}

export function newDraft(personId: string | null, demo: boolean): Draft {
  return {
    id: personId ?? '',
    name: '',
    pin: '',
    addVisit: personId !== null,
    differentPerson: false,
    protocol: demo ? 'quick' : null,
  }
}
