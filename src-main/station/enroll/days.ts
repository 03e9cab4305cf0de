import { countDays, type RecordingTime } from '@shared/days'
import type { RecordingFacts } from '../../registry'

const SESSION_MARK = '/ses-'

/** The ID of a visit that came from files, which keeps their BIDS session. */
export function fileVisitId(batch: string, session: string | undefined): string {
  return session === undefined ? batch : `${batch}${SESSION_MARK}${session}`
}

/** When a stored recording was made. A file's `recordedAt` is only when it was imported. */
export function recordingTimeOf({
  source,
  visit,
  recordedAt,
  startedAt,
}: Pick<RecordingFacts, 'source' | 'visit' | 'recordedAt' | 'startedAt'>): RecordingTime {
  const session = visit.includes(SESSION_MARK) ? visit.slice(visit.indexOf(SESSION_MARK) + 1) : null
  return { session, startedAt: startedAt ?? (source === 'file' || session !== null ? null : recordedAt) }
}

/** On how many days a person was recorded. A file with neither a date nor a session goes by its import. */
export function daysOf(recordings: readonly RecordingFacts[]): number {
  return countDays(
    recordings.map((recording) => {
      const { session, startedAt } = recordingTimeOf(recording)
      return { session: session ?? '', startedAt: startedAt ?? (session === null ? recording.recordedAt : null) }
    }),
  )
}
