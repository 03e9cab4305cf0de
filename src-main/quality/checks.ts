import type { CheckId, Finding } from '@shared/quality'

/** Past `fair` a reader would see the fault; past `bad` it spoils the window. */
export interface Severities {
  fair: number
  bad: number
}

export const LIMITS = {
  /** µV peak to peak in a quarter second. Electrodes beside the reference come down to 2. */
  flat: 1.4,
  /** Percent of a window's samples. */
  railed: 2,
  /** µV from the window's trend, so that neither offset nor hum counts. Resting EEG stays under 100. */
  amplitude: { fair: 110, bad: 150 },
  /** µV past which no EEG is left under the artifact. The largest blinks on a headband reach 500. */
  swamped: 800,
  /** µV RMS. A Cyton with dry electrodes gives clear alpha under 300, since hum lies above the bands in use. */
  mains: { fair: 10, bad: 350 },
  /** µV RMS in half a second. A relaxed person on a Cyton gives up to 10, and a clenched jaw 40 to 170. */
  muscle: { fair: 15, bad: 25 },
  /** µV RMS of fast activity on every channel at once, as with an open reference. One dry electrode can reach 300. */
  drowned: 100,
  /** µV RMS from which a burst stands out of a quiet channel, if it is also `burstRatio` times the usual. */
  muscleBurst: 6,
  burstRatio: 3,
  /** µV of a hump. Slow waves of waking EEG stay under 50. */
  blink: { fair: 50, bad: 70 },
  /** µV of a step. */
  pop: { fair: 55, bad: 80 },
  /** µV/s away from the channel's median slope in the 10 s around. */
  drift: { fair: 50, bad: 120 },
  /** µV/s of steady slope. A Cyton settles at up to 300 for minutes, which is as harmless as its offset. */
  settling: { fair: 400, bad: 1500 },
  /** Robust z among the channels, from the PREP pipeline (Bigdely-Shamlo et al. 2015). */
  peerZ: 5,
  /** The best correlation with a neighbour, from PREP too. */
  correlation: 0.4,
  /** Sound electrodes at the edge of a 19-channel cap dip under PREP's limit, but seldom under this. */
  noCorrelation: 0.3,
  /** The difference between two channels, in percent of their size. Close electrodes on a dense cap come down to 6. */
  bridged: { fair: 8, bad: 5 },
} as const

const WORDS: Record<CheckId, Pick<Finding, 'unit' | 'reason' | 'advice'>> = {
  flat: { unit: 'µV', reason: 'Flat, with no signal', advice: 'Check that its lead is plugged in and switched on.' },
  railed: {
    unit: '%',
    reason: 'Railed at the limit of the amplifier',
    advice: 'Press the electrode onto the skin, and check the reference and ground clips.',
  },
  amplitude: {
    unit: 'µV',
    reason: 'Too large to be EEG',
    advice: 'Reseat the electrode, and ask the person to sit still.',
  },
  mains: {
    unit: 'µV',
    reason: 'Mains hum',
    advice: 'Add gel or part the hair, and move chargers and power cables away.',
  },
  muscle: { unit: 'µV', reason: 'Muscle activity', advice: 'Ask the person to relax their jaw, neck and forehead.' },
  blink: { unit: 'µV', reason: 'Blink', advice: 'Ask the person to rest their eyes and blink between trials.' },
  pop: { unit: 'µV', reason: 'Electrode pop', advice: 'Add gel, and secure the lead so that it cannot pull.' },
  drift: {
    unit: 'µV/s',
    reason: 'Drift',
    advice: 'Give the electrode a minute to settle, and cool the room if the person is sweating.',
  },
  uncorrelated: {
    unit: 'r',
    reason: 'Unlike its neighbours',
    advice: 'Reseat the electrode, and check that its lead is in the right socket.',
  },
  bridged: { unit: '%', reason: 'Bridged', advice: 'Wipe away the gel between the two electrodes.' },
  lost: {
    unit: 'samples',
    reason: 'Signal was lost',
    advice: 'Move the receiver closer, away from other radios, and check the battery.',
  },
}

export function finding(
  check: CheckId,
  severity: Finding['severity'],
  value: number,
  limit: number,
  wording?: Partial<Pick<Finding, 'reason' | 'advice'>>,
): Finding {
  return { check, severity, value, limit, ...WORDS[check], ...wording }
}

/** A finding where `value` passes a limit, and otherwise none. */
export function graded(check: CheckId, value: number, grades: Severities, reason?: string): Finding | null {
  if (value <= grades.fair) return null
  const severity = value > grades.bad ? 'bad' : 'fair'
  return finding(check, severity, value, grades[severity], reason ? { reason } : undefined)
}

export function isDead({ check }: Finding): boolean {
  return check === 'flat' || check === 'railed'
}

/** Whether no EEG is left under a fault. */
export function leavesNoEeg(found: Finding): boolean {
  if (found.check === 'amplitude') return found.value > LIMITS.swamped
  return found.check === 'muscle' ? found.limit === LIMITS.drowned : isDead(found)
}

/** One sentence for an operator: the electrode, the cause, the next step. */
export function sentenceFor(electrodes: readonly string[], { reason, advice }: Finding): string {
  const shown = electrodes.length > 5 ? [...electrodes.slice(0, 4), `${electrodes.length - 4} more`] : electrodes
  const names = shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0]
  return `${names ? `${names}: ${withLowerCaseStart(reason)}` : reason}; ${withLowerCaseStart(advice)}`
}

export function withLowerCaseStart(text: string): string {
  return text[0].toLowerCase() + text.slice(1)
}
