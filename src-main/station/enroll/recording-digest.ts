import type { Source } from '@shared/source'
import { assess } from '../../quality'
import type { RecordingFacts } from '../../registry'
import { type Recording, channelNames, durationSeconds } from '../../signal/recording'
import type { RecordedTrial } from '../capture/recorded-trial'
import { type Fingerprint, fingerprintOf } from '../verify/replay/fingerprint'

/** What is worked out once and stored beside a recording. */
export interface RecordingDigest {
  quality: RecordingFacts['quality']
  fingerprint: Fingerprint
}

export function recordingDigestOf(recording: Recording, mainsHz?: 50 | 60): RecordingDigest {
  const { status, score } = assess(recording, { mainsHz })
  return { quality: { status, score }, fingerprint: fingerprintOf(recording) }
}

export function factsOf(
  { recording, task, origin = null, measuredRateHz = null, startedAt = null, leftOut = [] }: RecordedTrial,
  { quality }: RecordingDigest,
  circumstances: Pick<RecordingFacts, 'purpose' | 'visit' | 'recordedAt' | 'expiresAt'> & { source: Source },
): RecordingFacts {
  const shape = { rateHz: recording.rateHz, electrodes: channelNames(recording), seconds: durationSeconds(recording) }
  return { ...circumstances, ...shape, task, origin, measuredRateHz, startedAt, leftOut, quality }
}
