import type { Source } from '@shared/source'
import { assess } from '../../quality'
import type { RecordingFacts } from '../../registry'
import { type Recording, channelNames, durationSeconds } from '../../signal/recording'
import type { Take } from '../capture/take'
import { type Fingerprint, fingerprintOf } from '../guards/fingerprint'

/** What is worked out once and stored beside a recording. */
export interface Keepsake {
  quality: RecordingFacts['quality']
  fingerprint: Fingerprint
}

/** An item of a person's replay log. */
export interface UsedSignal {
  purpose: RecordingFacts['purpose']
  fingerprint: Fingerprint
}

export function keepsakeOf(recording: Recording, mainsHz?: 50 | 60): Keepsake {
  const { status, score } = assess(recording, { mainsHz })
  return { quality: { status, score }, fingerprint: fingerprintOf(recording) }
}

export function factsOf(
  { recording, task, origin = null, measuredRateHz = null, startedAt = null, leftOut = [] }: Take,
  { quality }: Keepsake,
  circumstances: Pick<RecordingFacts, 'purpose' | 'visit' | 'recordedAt' | 'expiresAt'> & { source: Source },
): RecordingFacts {
  const shape = { rateHz: recording.rateHz, electrodes: channelNames(recording), seconds: durationSeconds(recording) }
  return { ...circumstances, ...shape, task, origin, measuredRateHz, startedAt, leftOut, quality }
}
