import { electrodesIn } from '@shared/electrodes'
import { type Recording, channelNames, crop, pickElectrodes, sampleCount } from '../../signal/recording'
import { resampleRecording } from '../../signal/resample'
import { FINGERPRINT_HZ, type Fingerprint, fingerprintOf } from '../verify/replay/fingerprint'
import { isReplay } from '../verify/replay/search'

const MOST_ELECTRODES = 8
const EXCERPT_SECONDS = 5

/** Enough of a recording to know it within another, and another within it. */
export interface CopyDigest {
  label: string
  fingerprint: Fingerprint
  /** From its start, middle and end. */
  excerpts: Recording[]
}

export function copyDigestOf(label: string, recording: Recording, electrodes: readonly string[]): CopyDigest {
  const names = electrodesIn(electrodes, channelNames(recording)).slice(0, MOST_ELECTRODES)
  const slow = resampleRecording(pickElectrodes(recording, names), FINGERPRINT_HZ)
  const length = Math.min(sampleCount(slow), EXCERPT_SECONDS * FINGERPRINT_HZ)
  const starts = new Set([0, 0.5, 1].map((share) => Math.floor(share * (sampleCount(slow) - length))))
  const excerpts = [...starts].map((start) => {
    const { channels, ...rest } = crop(slow, { start, end: start + length })
    // A view would keep the whole recording in memory.
    return { ...rest, channels: channels.map((channel) => ({ ...channel, microvolts: channel.microvolts.slice() })) }
  })
  return { label, fingerprint: fingerprintOf(slow), excerpts }
}

export function shareSignal(a: CopyDigest, b: CopyDigest): boolean {
  const isWithin = ({ excerpts }: CopyDigest, { fingerprint }: CopyDigest): boolean =>
    excerpts.some((excerpt) => isReplay(excerpt, [fingerprint]))
  return isWithin(a, b) || isWithin(b, a)
}
