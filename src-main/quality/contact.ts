import type { CheckId, QualityReport } from '@shared/quality'
import { leavesNoEeg, sentenceFor } from './checks'

export type ContactVerdict = { ready: true } | { ready: false; reason: string }

/** Faults of the cap, which would last through every trial. The person's own, such as blinks and a tense jaw, only cost windows. */
const BLOCKING: readonly CheckId[] = ['railed', 'flat', 'amplitude', 'muscle', 'bridged']

/** Whether recording may begin, from a report on the last few seconds. */
export function contactVerdict({ channels, windows }: QualityReport): ContactVerdict {
  if (windows.length === 0) return { ready: false, reason: 'No signal has arrived yet; check that the board is on.' }
  for (const check of BLOCKING) {
    const faults = channels.flatMap(({ name, findings }) =>
      findings
        .filter((found) => found.check === check && found.severity === 'bad')
        .filter((found) => check === 'bridged' || leavesNoEeg(found))
        .map((found) => ({ name, found })),
    )
    if (faults.length === 0) continue
    const names = check === 'bridged' ? [faults[0].name] : faults.map(({ name }) => name)
    return { ready: false, reason: sentenceFor(names, faults[0].found) }
  }
  const loss = windows.flatMap(({ findings }) => findings).find(({ check }) => check === 'lost')
  return loss ? { ready: false, reason: sentenceFor([], loss) } : { ready: true }
}
