/** When a recording was made, as far as that is known. */
export interface RecordingTime {
  /** ISO 8601. A time that a file states without a zone is taken as local. */
  startedAt: string | null
  /** Its BIDS session. */
  session: string | null
}

/** Recordings just before and after midnight are one visit. */
const LEAST_HOURS_APART = 4

/** By their dates where both are known, and else by their sessions. False where nothing shows that they were. */
export function onDifferentDays(a: RecordingTime, b: RecordingTime): boolean {
  if (a.startedAt === null || b.startedAt === null) {
    return a.session !== null && b.session !== null && a.session !== b.session
  }
  const [first, second] = [new Date(a.startedAt), new Date(b.startedAt)]
  const hours = Math.abs(first.getTime() - second.getTime()) / 3_600_000
  return first.toDateString() !== second.toDateString() && hours >= LEAST_HOURS_APART
}

export function countDays(times: readonly RecordingTime[]): number {
  const days: RecordingTime[] = []
  for (const time of times) if (days.every((day) => onDifferentDays(day, time))) days.push(time)
  return days.length
}
