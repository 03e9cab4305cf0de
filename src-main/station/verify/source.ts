import type { AuditDetails } from '@shared/audit'
import { Problem } from '@shared/problem'
import type { Settings } from '@shared/settings'
import type { Origin, Source } from '@shared/source'
import type { Person } from '../../registry'

/** Simulated and real signal never meet. */
export function requireSameSourceKind({ id, simulated }: Person, source: Source): void {
  if (simulated === (source === 'simulated')) return
  throw new Problem(
    'bad-input',
    simulated
      ? `"${id}" is a simulated person and this signal is real; connect the simulator.`
      : `"${id}" is a real person and this signal is simulated; connect an amplifier.`,
  )
}

/** The log takes no typed text, and a stream may well be named after its wearer. */
export function auditDetailsOf(origin: Origin | null): AuditDetails {
  if (!origin) return {}
  return origin.via === 'lsl' ? { via: 'lsl', address: origin.address } : { via: 'serial' }
}

export function requireAllowedSource({ liveOnly }: Settings, source: Source): void {
  if (!liveOnly || source === 'live') return
  throw new Problem(
    'forbidden',
    'This station accepts live signal only; connect an amplifier, or have an administrator change that setting.',
  )
}
