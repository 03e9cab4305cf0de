import type { MethodId } from '@shared/methods'
import type { Person, Review, StoredRecording, Transaction } from '../../registry'
import { type Entry, type StoredRows, damagedPerson, galleryKey } from '../galleries/entry'
import { effectOfReview } from '../review/effect'
import type { Built, Ingredient } from './build-template'
import { daysOf } from './days'

/** All that the store holds of a person that goes into their template. */
export interface Materials {
  /** Of their entry when these were read, to tell whether another desk has changed it since. */
  revision: number | null
  method: MethodId | null
  recordings: StoredRecording[]
  ingredients: Ingredient[]
}

export const NO_MATERIALS: Materials = { revision: null, method: null, recordings: [], ingredients: [] }

/** `reviews` stand in for the stored ones of their recordings. */
export async function materialsOf(
  from: Transaction,
  personUid: string,
  reviews?: ReadonlyMap<string, Review>,
): Promise<Materials> {
  const stored = await from.templates.get<Entry>(personUid)
  const { items, damaged } = await from.recordings.list(personUid)
  if (damaged.length > 0) throw damagedPerson()
  const recordings = items
    .filter(({ purpose }) => purpose === 'enrollment')
    .map((recording) => ({ ...recording, review: reviews?.get(recording.uid) ?? recording.review }))
  const ingredients: Ingredient[] = []
  for (const { uid, task, visit, source, recordedAt, startedAt, leftOut, review } of recordings) {
    if (review.state === 'retake') continue
    const recording = await from.recordings.samples(uid)
    ingredients.push({
      recording,
      task,
      visit,
      source,
      recordedAt,
      startedAt,
      leftOut,
      fresh: false,
      ...effectOfReview(review),
    })
  }
  const method = stored?.template.template?.setup.method ?? null
  return { revision: stored?.revision ?? null, method, recordings, ingredients }
}

export async function isUnchanged(tx: Transaction, personUid: string, { revision }: Materials): Promise<boolean> {
  return ((await tx.templates.get(personUid))?.revision ?? null) === revision
}

/** Stores the entry that stands for these recordings. */
export async function putEntry(
  tx: Transaction,
  { uid, simulated, enrolledAt }: Person,
  recordings: readonly StoredRecording[],
  built: Built | null,
): Promise<void> {
  const kept = recordings.filter(({ review }) => review.state !== 'retake')
  const template: Entry = {
    simulated,
    enrolledAt,
    visits: built?.enrollment.visits ?? 0,
    days: built ? daysOf(kept) : 0,
    retakeOrdered: isRetakeOrdered(recordings),
    template: built?.template ?? null,
    enrollment: built?.enrollment ?? null,
  }
  const features: StoredRows | null = built && {
    gallery: galleryKey(built.template.setup, simulated),
    rows: built.rows,
  }
  await tx.templates.put(uid, { template, features })
}

/** An order stands until something newer is recorded. */
function isRetakeOrdered(recordings: readonly StoredRecording[]): boolean {
  return recordings.some(
    ({ review, recordedAt: own }) =>
      review.state === 'retake' && !recordings.some(({ recordedAt }) => recordedAt > (review.at ?? own)),
  )
}
