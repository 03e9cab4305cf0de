import type { MethodId } from '@shared/methods'
import { idKeyOf } from '@shared/similar-ids'
import type { Setup } from '../../methods/method'
import { type Person, type Review, type StoredRecording, type Transaction, unlessDamaged } from '../../registry'
import { type Entry, type StoredRows, damagedPerson, galleryKey } from '../galleries/entry'
import { effectOfReview } from '../review/effect'
import { type BuiltTemplate, type EarlierTemplate, type TemplateRecording, outlineOf, setUpFor } from './build-template'
import { withCurrentPairing } from './daisy-pairing'
import { daysOf } from './days'

/** All that the store holds of a person that goes into their template. */
export interface TemplateInputs {
  /** Of their entry when these were read, to tell whether another station has changed it since. */
  revision: number | null
  /** Of their template, where they have one. */
  setup: Setup | null
  recordings: StoredRecording[]
  /** Those in use, with their samples; or none, where `earlier` stands in for them. */
  templateRecordings: TemplateRecording[]
  earlier?: EarlierTemplate
}

export const NO_INPUTS: TemplateInputs = { revision: null, setup: null, recordings: [], templateRecordings: [] }

/** Changes that are about to be stored, and count here already. */
export interface Pending {
  /** By recording uid. */
  reviews?: ReadonlyMap<string, Review>
  confirmedVisit?: string
  removedVisit?: string
}

export async function templateInputsOf(
  from: Transaction,
  personUid: string,
  pending?: Pending,
): Promise<TemplateInputs> {
  const { revision, setup, recordings, inUse } = await inputsWithoutSamples(from, personUid, pending)
  return { revision, setup, recordings, templateRecordings: await templateRecordingsOf(from, inUse) }
}

/**
 * The inputs for adding recordings to a template. Where they can simply be added to the stored one, that stands in for
 * the earlier recordings, so that a visit takes no longer for having many before it.
 */
export async function inputsForAdding(
  from: Transaction,
  personUid: string,
  method: MethodId,
  fresh: readonly TemplateRecording[],
): Promise<TemplateInputs> {
  const { inUse, entry, ...facts } = await inputsWithoutSamples(from, personUid)
  // Damaged features are made again from the recordings.
  const stored = await unlessDamaged(from.templates.features<StoredRows>(personUid))
  const hasLanded = facts.recordings.some(({ visit }) => fresh.some((each) => each.visit === visit))
  if (entry?.template?.setup.method === method && entry.enrollment && stored?.visits && !hasLanded) {
    const outlines = inUse.map((each) => ({ ...each, ...effectOfReview(each.review) }))
    const { setup, departures } = setUpFor(method, [...outlines, ...fresh.map(outlineOf)])
    const { template, enrollment, simulated } = entry
    if (galleryKey(setup, simulated) === stored.gallery) {
      const earlier = { template, departures, enrollment, rows: stored.rows, visits: stored.visits }
      return { ...facts, earlier, templateRecordings: [] }
    }
  }
  return { ...facts, templateRecordings: await templateRecordingsOf(from, inUse) }
}

async function inputsWithoutSamples(
  from: Transaction,
  personUid: string,
  pending: Pending = {},
): Promise<Omit<TemplateInputs, 'templateRecordings'> & { inUse: StoredRecording[]; entry?: Entry }> {
  const stored = await from.templates.get<Entry>(personUid)
  const person = await from.people.get(personUid)
  const recordings = (await recordingsOf(from, personUid))
    .filter(({ purpose, visit }) => purpose === 'enrollment' && visit !== pending.removedVisit)
    .map((recording) => ({ ...recording, review: pending.reviews?.get(recording.uid) ?? recording.review }))
  const inUse = recordings.filter((recording) => isInUse(person, recording, pending))
  const entry = stored?.template
  return { revision: stored?.revision ?? null, setup: entry?.template?.setup ?? null, recordings, inUse, entry }
}

async function templateRecordingsOf(from: Transaction, stored: StoredRecording[]): Promise<TemplateRecording[]> {
  const templateRecordings: TemplateRecording[] = []
  for (const recording of stored) templateRecordings.push(await templateRecordingOf(from, recording))
  return templateRecordings
}

export async function recordingsOf(from: Transaction, personUid: string): Promise<StoredRecording[]> {
  const { items, damaged } = await from.recordings.list(personUid)
  if (damaged.length > 0) throw damagedPerson()
  return items
}

export async function templateRecordingOf(from: Transaction, stored: StoredRecording): Promise<TemplateRecording> {
  const { uid, task, visit, source, recordedAt, startedAt, leftOut, review } = stored
  const recording = withCurrentPairing(stored, await from.recordings.samples(uid))
  return { recording, task, visit, source, recordedAt, startedAt, leftOut, fresh: false, ...effectOfReview(review) }
}

/** Why a visit is held, or null. */
export function heldBecause({ heldVisits }: Pick<Person, 'heldVisits'>, visit: string): string | null {
  return heldVisits?.find((held) => held.visit === visit)?.reason ?? null
}

export function isInUse(
  person: Pick<Person, 'heldVisits'>,
  { visit, review }: StoredRecording,
  { confirmedVisit }: Pending = {},
): boolean {
  return review.state !== 'retake' && (visit === confirmedVisit || heldBecause(person, visit) === null)
}

export async function isUnchanged(tx: Transaction, personUid: string, { revision }: TemplateInputs): Promise<boolean> {
  return ((await tx.templates.get(personUid))?.revision ?? null) === revision
}

/** Stores the entry that stands for these recordings, and for the profile as this transaction has left it. */
export async function putEntry(
  tx: Transaction,
  uid: string,
  recordings: readonly StoredRecording[],
  built: BuiltTemplate | null,
  { onlyAdds = false }: { onlyAdds?: boolean } = {},
): Promise<void> {
  const person = await tx.people.get(uid)
  const { id, simulated, enrolledAt, doubleOf = null } = person
  const notHeld = recordings.filter(({ visit }) => heldBecause(person, visit) === null)
  const template: Entry = {
    simulated,
    enrolledAt,
    visits: built?.enrollment.visits ?? 0,
    days: built ? daysOf(notHeld.filter(({ review }) => review.state !== 'retake')) : 0,
    retakeOrdered: isRetakeOrdered(notHeld),
    idKey: idKeyOf(id),
    doubleOf,
    template: built?.template ?? null,
    enrollment: built?.enrollment ?? null,
  }
  const features: StoredRows | null = built && {
    gallery: galleryKey(built.template.setup, simulated),
    rows: built.rows,
    visits: built.visits,
  }
  await tx.templates.put(uid, { template, features }, onlyAdds)
}

/** An order stands until something newer is recorded. */
function isRetakeOrdered(recordings: readonly StoredRecording[]): boolean {
  return recordings.some(
    ({ review, recordedAt: own }) =>
      review.state === 'retake' && !recordings.some(({ recordedAt }) => recordedAt > (review.at ?? own)),
  )
}
