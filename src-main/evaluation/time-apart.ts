import { type RecordingTime, onDifferentDays } from '@shared/days'
import type { TimeApart } from '@shared/evaluation'
import type { DescribedPerson } from './described-person'
import type { Participant } from './participants'

/** How far apart enrollment and probes were recorded, and what that claim rests on. `people` are the participants, read. */
export function timeApartOf(
  participants: readonly Participant[],
  people: readonly DescribedPerson[],
): { timeApart: TimeApart; notices: string[] } {
  const probes = participants.flatMap((participant, at) => {
    const times = (side: 'enroll' | 'probe'): RecordingTime[] =>
      participant[side].map(({ session }, index) => ({ session, startedAt: people[at].startedAt[side][index] }))
    const enrolled = times('enroll')
    return times('probe').map((probe) => ({
      apart: enrolled.every((other) => onDifferentDays(other, probe)),
      dated: [probe, ...enrolled].every(({ startedAt }) => startedAt !== null),
      ownSession: enrolled.every(({ session }) => session !== probe.session),
    }))
  })
  const notices: string[] = []
  if (probes.some(({ apart, dated }) => apart && !dated)) {
    notices.push('Where recordings state no date, different sessions were taken to be different days.')
  }
  if (probes.some(({ apart, dated, ownSession }) => !apart && dated && ownSession)) {
    notices.push('Some probes are labelled as another session, but are dated the same day as the enrollment.')
  }
  const apart = probes.filter((probe) => probe.apart).length
  return { timeApart: apart === probes.length ? 'different-days' : apart > 0 ? 'mixed' : 'one-visit', notices }
}
