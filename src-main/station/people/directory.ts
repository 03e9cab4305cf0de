import type { ParsedInputOf } from '@shared/contract/command'
import type { PeoplePage, peopleCommands } from '@shared/contract/people'
import type { PastDecision, PersonDetail, PersonSummary, Visit } from '@shared/people'
import { type RecordingReview, retakeReason } from '@shared/review'
import type { Person, StoredRecording } from '../../registry'
import { checkForDamage, noteDamagedAttemptRecords } from '../admin/damage'
import { latestConsent } from '../enroll/consent'
import { heldBecause } from '../enroll/template-inputs'
import type { Workspace } from '../session/workspace'
import { secondsToWait } from '../verify/lockout'
import { summaryOf } from './summary'

type Query = ParsedInputOf<(typeof peopleCommands)['people.list']>

const HISTORY_LENGTH = 200

const FILTERS: Record<NonNullable<Query['only']>, (person: PersonSummary) => boolean> = {
  'past-retention': (person) => person.pastRetention,
  'retake-ordered': (person) => person.retakeOrdered,
  'one-visit': (person) => person.needsSecondVisit,
  'in-doubt': (person) => person.heldVisits > 0 || person.doubleOf !== null,
}

/** Everyone whose profile opens, and the uids of all who are known to be damaged. */
export async function everyone(workspace: Workspace): Promise<{ people: Person[]; damaged: string[] }> {
  const { registry, galleries } = workspace
  await galleries.sync()
  await noteDamagedAttemptRecords(workspace)
  const { items, damaged } = await registry.people.list()
  const unusable = items.map(({ uid }) => uid).filter((uid) => galleries.damaged.has(uid))
  return { people: items, damaged: [...damaged, ...unusable] }
}

export async function listPeople(workspace: Workspace, { search = '', only, limit }: Query): Promise<PeoplePage> {
  const { people, damaged } = await everyone(workspace)
  const words = folded(search).split(/\s+/)
  const order = new Intl.Collator('en', { numeric: true })
  const byUid = new Map(people.map((person) => [person.uid, person]))
  const matching = people
    .filter(({ id, name }) => search === '' || words.every((word) => folded(`${id} ${name}`).includes(word)))
    .map((person) => summaryOf(person, workspace.galleries.facts.get(person.uid), byUid.get(person.doubleOf ?? '')))
    .filter((summary) => !only || FILTERS[only](summary))
    .sort((a, b) => order.compare(a.id, b.id))
  return { total: people.length, matching: matching.length, people: matching.slice(0, limit), damaged: damaged.length }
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
    summary: summaryOf(person, galleries.facts.get(person.uid), doubles[0]),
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

/** A search ignores case and accents. */
function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}
