import type { Span } from './span'

export type CheckId =
  'flat' | 'railed' | 'amplitude' | 'mains' | 'muscle' | 'blink' | 'pop' | 'drift' | 'uncorrelated' | 'bridged' | 'lost'

export type QualityStatus = 'good' | 'fair' | 'bad'

/** One check that passed its limit. */
export interface Finding {
  check: CheckId
  severity: 'fair' | 'bad'
  value: number
  limit: number
  unit: string
  /** What is wrong, in a few plain words. */
  reason: string
  /** What the operator should do. */
  advice: string
  /** On a channel: the share of its windows in which the fault shows. */
  share?: number
  /** It is large only beside the other electrodes, which never costs a window. */
  isOutlier?: true
}

/** Stands for the channel in a finding that concerns them all. */
export const EVERY_CHANNEL = 'All electrodes'

export interface ChannelQuality {
  name: string
  status: QualityStatus
  findings: Finding[]
}

export interface WindowQuality extends Span {
  status: QualityStatus
  findings: (Finding & { channel: string })[]
}

export interface QualityReport {
  status: QualityStatus
  /** From 0, useless, to 1, clean: orders the review queue. */
  score: number
  mainsHz: 50 | 60 | null
  channels: ChannelQuality[]
  windows: WindowQuality[]
}

/** An electrode that matching went on without. `cause` is a few words, such as "flat, with no signal". */
export interface LeftOutElectrode {
  name: string
  cause: string
}

/** Like `O1 (flat, with no signal), P3 (absent)`, naming each electrode once. */
export function leftOutText(electrodes: readonly LeftOutElectrode[]): string {
  const distinct = electrodes.filter(({ name }, at) => electrodes.findIndex((other) => other.name === name) === at)
  return distinct.map(({ name, cause }) => `${name} (${cause})`).join(', ')
}

export function tooManyLeftOut(electrodes: readonly LeftOutElectrode[]): string {
  return `At most a quarter of the electrodes can be left out, but more are bad: ${leftOutText(electrodes)}; fix them and record again.`
}
