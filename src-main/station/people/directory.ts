import type { PastDecision, PersonDetail, Visit } from '@shared/people'
import { type RecordingReview, retakeReason } from '@shared/review'
import type { Person, StoredRecording } from '../../registry'
import { checkForDamage, noteDamagedAttemptRecords } from '../admin/damage'
import { latestConsent } from '../enroll/consent'
import { heldBecause } from '../enroll/template-inputs'
import type { Workspace } from '../session/workspace'
import { secondsToWait } from '../verify/lockout'
import { profileFactsOf, summaryOf } from './summary'

const HISTORY_LENGTH = 200

/** Everyone whose profile opens, read afresh. */
export async function everyone(workspace: Workspace): Promise<Person[]> {
  await workspace.galleries.sync()
  await noteDamagedAttemptRecords(workspace)
  return (await workspace.registry.people.list()).items
}

export async function detailOf(workspace: Workspace, id: string): Promise<PersonDetail> {
  const { registry, galleries } = workspace
  const person = await workspace.person(id)
  await galleries.sync()
  await checkForDamage(workspace, person.uid)
  const { items: doubles } = await registry.people.list(person.doubleOf ? [person.doubleOf] : [])
  const history = await registry.decisions.list<PastDecision>(person.uid, -HISTORY_LENGTH)
  const { items } = await registry.recordings.list<RecordingReview>(person.uid)
  return {
    summary: summaryOf(profileFactsOf(person), galleries.facts.get(person.uid), doubles[0]),
    visits: visitsOf(
      person,
      items.filter(({ purpose }) => purpose === 'enrollment'),
    ),
    // A merge appends decisions out of their order.
    history: history.sort((a, b) => a.at.localeCompare(b.at)).reverse(),
    consent: latestConsent(person),
    lockedSeconds: await secondsToWait(registry, { personUid: person.uid }),
  }
}

function visitsOf(person: Person, recordings: readonly StoredRecording<RecordingReview>[]): Visit[] {
  const visits = new Map<string, Visit>()
  for (const { uid, visit: id, recordedAt, task, source, seconds, quality, review } of recordings) {
    const visit = visits.get(id) ?? { id, at: recordedAt, recordings: [], heldBecause: heldBecause(person, id) }
    visit.recordings.push({
      uid,
      task,
      source,
      seconds,
      quality: quality.status,
      review: review.state,
      retakeReason: retakeReason(review),
    })
    visits.set(id, visit)
  }
  return [...visits.values()]
}
