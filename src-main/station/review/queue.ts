import type { QueueFilter } from '@shared/contract/review'
import type { Queue, QueueEntry, RecordingReview } from '@shared/review'
import type { Person, Registry } from '../../registry'
import { heldBecause } from '../enroll/template-inputs'
import type { Reviewable } from './recording-analyser'

const USUAL_LIMIT = 200

const STATUS_ORDER = ['bad', 'fair', 'good']

export function entryOf(stored: Reviewable, person: Person): QueueEntry {
  const { uid, purpose, visit, task, source, recordedAt, seconds, quality, electrodes, review } = stored
  return {
    ...{ uid, purpose, visit, task, source, recordedAt, seconds, quality },
    personId: person.id,
    personName: person.name,
    electrodes: electrodes.length,
    state: review.state,
    marks: review.marks.length,
    heldBecause: heldBecause(person, visit),
  }
}

/** The recordings that pass the filters: those of held visits first, then the worst. */
export async function queueOf(registry: Registry, filter: QueueFilter): Promise<Queue> {
  const recordings = await registry.recordings.list<RecordingReview>()
  const people = await peopleMatching(registry, filter.person ?? '')
  const from = filter.from ? Date.parse(filter.from) : -Infinity
  const before = filter.before ? Date.parse(filter.before) : Infinity
  const entries = recordings.items
    .filter(({ task }) => (filter.task ?? task) === task)
    .filter(({ recordedAt }) => from <= Date.parse(recordedAt) && Date.parse(recordedAt) < before)
    .flatMap((stored) => {
      const person = people.get(stored.personUid)
      return person ? [entryOf(stored, person)] : []
    })
    // A held visit waits for someone, whatever was said of its signal.
    .filter(
      ({ state, heldBecause }) => (filter.state ?? state) === state || (filter.state === 'unreviewed' && heldBecause),
    )
    .sort(worstFirst)
  return {
    entries: entries.slice(0, filter.limit ?? USUAL_LIMIT),
    total: recordings.items.length,
    matching: entries.length,
    damaged: recordings.damaged.length,
  }
}

function worstFirst(a: QueueEntry, b: QueueEntry): number {
  const rank = ({ heldBecause, quality }: QueueEntry): number =>
    heldBecause ? -1 : STATUS_ORDER.indexOf(quality.status)
  return rank(a) - rank(b) || a.quality.score - b.quality.score
}

/** A whole ID names one person, even where it is part of another's. */
async function peopleMatching(registry: Registry, text: string): Promise<Map<string, Person>> {
  const exact = text ? await registry.people.uidOf(text) : null
  const { items } = await registry.people.list(exact ? [exact] : undefined)
  const folded = (words: string): string => words.normalize('NFC').toLowerCase()
  const matches = ({ id, name }: Person): boolean => [id, name].some((field) => folded(field).includes(folded(text)))
  return new Map(items.filter((person) => exact || matches(person)).map((person) => [person.uid, person]))
}
