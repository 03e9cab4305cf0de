import type { QualityReport } from '@shared/quality'
import type { Recording } from '../signal/recording'
import { reportOn } from './report'
import { checkWindows } from './window-checks'

export { suspectElectrodes } from './bad-electrodes'
export { contactVerdict, type ContactVerdict } from './contact'
export { gate, type GateOptions, type GateResult } from './gate'
export { gateByTrial } from './gate-by-trial'

/** Runs every check on every channel and window. `mainsHz` is reported where the signal shows no hum of its own. */
export function assess(recording: Recording, options: { mainsHz?: 50 | 60 | null } = {}): QualityReport {
  return reportOn(checkWindows(recording), options.mainsHz ?? null)
}
