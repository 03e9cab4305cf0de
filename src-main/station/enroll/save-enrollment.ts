import { randomBytes } from 'node:crypto'
import type { EnrollmentFacts } from '@shared/decision'
import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import { mainsHzOf } from '@shared/settings'
import type { HeldVisit, Person, Registry, StoredRecording, Transaction } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import { NOTHING_SHOWN, type ShownPrompts, mergeShown } from '../capture/prompt-deck'
import type { Take } from '../capture/take'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import type { Application } from './application'
import { type Built, type Ingredient, missingTask } from './build-template'
import type { VisitVerdict } from './compare-visit'
import { keepConsentForms } from './consent-versions'
import { refuseDuplicates } from './duplicates'
import { type Keepsake, type UsedSignal, factsOf } from './keepsake'
import { NO_MATERIALS, isUnchanged, materialsOf, putEntry } from './materials'
import { doubleNotice, findMixUps, heldNotice } from './mix-ups'
import { buildIfPossible } from './rebuild'

export interface VisitTake extends Take {
  /** Equal for the takes of one sitting, and unique to it. */
  visit: string
  recordedAt: string
}

export interface EnrollOptions {
  shown?: ShownPrompts
  signal?: AbortSignal
  /** Further writes of the same transaction. */
  alongside?: (tx: Transaction) => Promise<void>
  /** Where it is already known, and logged, whose recordings these are. */
  unchecked?: boolean
}

export interface Enrolled {
  uid: string
  /** Null while they have no template. */
  gallery: string | null
  facts: EnrollmentFacts
}

/**
 * Stores the person, their consent, the recordings and the template in one transaction, or nothing.
 * It may be called again after a lost connection: a visit that did land is not stored twice.
 */
export async function saveEnrollment(
  workspace: Workspace,
  application: Application,
  takes: readonly VisitTake[],
  { shown = NOTHING_SHOWN, signal, alongside, unchecked }: EnrollOptions = {},
): Promise<Enrolled> {
  const { registry, compute } = workspace
  const { method, source } = application
  if (!takes.some(({ task }) => METHOD_FACTS[method].tasks.includes(task))) throw missingTask(method)
  const mainsHz = mainsHzOf(await workspace.settings())
  const isFresh = ({ visit }: { visit: string }): boolean => takes.some((take) => take.visit === visit)
  const fresh = takes.map((take): Ingredient => ({ ...take, source, fresh: true, marks: [], badChannels: [] }))

  for (;;) {
    const known = await currentPerson(registry, application)
    const materials = known ? await materialsOf(registry, known.uid) : NO_MATERIALS
    const landed = materials.recordings.some(isFresh)
    if (!landed && known?.uid !== application.person?.uid) throw changedMeanwhile(application)
    const key = known?.methodKey ?? new Uint8Array(randomBytes(32))
    const ingredients = [...materials.ingredients.filter((each) => !isFresh(each)), ...fresh]
    const proposed = await compute.run('matching', 'build', { method, ingredients, key })
    const builtWithout = async (held: readonly HeldVisit[]): Promise<Built | null> => {
      if (held.length === 0) return proposed
      const rest = ingredients.filter(({ visit }) => !held.some((each) => each.visit === visit))
      const outcome = await buildIfPossible(workspace, {
        method: materials.setup?.method ?? method,
        ingredients: rest,
        key,
      })
      return outcome instanceof Problem ? null : outcome
    }
    if (known && landed) {
      const held = known.heldVisits?.filter(isFresh) ?? []
      return enrolledOf(registry, application, known, { held, proposed, built: await builtWithout(held) })
    }

    const recordings = takes.map(({ recording }) => recording)
    const keepsakes = await compute.run('matching', 'keepsakes', { recordings, mainsHz })
    if (source === 'file') await refuseDuplicates(workspace, known, recordings, keepsakes)
    const verdict = unchecked
      ? { held: [], doubleOf: null }
      : await findMixUps(workspace, application, materials, fresh, proposed)
    const built = await builtWithout(verdict.held)
    const enrolled = await registry.transaction(async (tx) => {
      if (known && !(await isUnchanged(tx, known.uid, materials))) return null
      const person = await putProfile(tx, application, verdict, {
        methodKey: key,
        shown,
        enrolledAt: takes[0].recordedAt,
      })
      await keepConsentForms(tx, [application.consentForm])
      const added = await putRecordings(tx, person.uid, application, takes, keepsakes)
      await putEntry(tx, person.uid, [...materials.recordings, ...added], built)
      await logEnrollment(workspace, tx, application, person.uid, takes.length, verdict)
      await alongside?.(tx)
      throwIfCancelled(signal)
      return enrolledOf(tx, application, person, { held: verdict.held, proposed, built })
    })
    if (enrolled) return enrolled
  }
}

/** Someone enrolled goes by their uid, so that a change of ID during the recording loses nothing. */
async function currentPerson({ people }: Registry, { id, person }: Application): Promise<Person | null> {
  return (person && (await people.list([person.uid])).items[0]) ?? people.find(id)
}

async function putProfile(
  tx: Transaction,
  application: Application,
  { held, doubleOf }: VisitVerdict,
  { methodKey, shown, enrolledAt }: Pick<Person, 'methodKey' | 'shown' | 'enrolledAt'>,
): Promise<Person> {
  const { id, name = '', pinHash, consent, language, source, namesakes } = application
  if (!application.person) {
    const origin = { simulated: source === 'simulated', enrolledAt, language }
    const identity = { heldVisits: held, doubleOf, distinctFrom: namesakes.filter((uid) => uid !== doubleOf) }
    return tx.people.add({ id, name, pinHash, methodKey, shown, consents: [consent], ...origin, ...identity })
  }
  const before = await tx.people.get(application.person.uid)
  return tx.people.update(before.uid, {
    name: before.name || name,
    pinHash: before.pinHash ?? pinHash,
    consents: [...before.consents, consent],
    language: language ?? before.language,
    shown: mergeShown(before.shown, shown),
    heldVisits: [...(before.heldVisits ?? []), ...held],
  })
}

async function putRecordings(
  tx: Transaction,
  uid: string,
  { source }: Application,
  takes: readonly VisitTake[],
  keepsakes: readonly Keepsake[],
): Promise<StoredRecording[]> {
  const added: StoredRecording[] = []
  for (const [index, take] of takes.entries()) {
    const { visit, recordedAt } = take
    const facts = factsOf(take, keepsakes[index], { purpose: 'enrollment', visit, recordedAt, source, expiresAt: null })
    added.push(await tx.recordings.add(uid, facts, take.recording))
    const used: UsedSignal = { purpose: 'enrollment', fingerprint: keepsakes[index].fingerprint }
    await tx.fingerprints.append(uid, used)
  }
  return added
}

async function logEnrollment(
  workspace: Workspace,
  { audit }: Transaction,
  { person, method, source, consent, pinHash, samePerson, namesakes }: Application,
  uid: string,
  recordings: number,
  { held }: VisitVerdict,
): Promise<void> {
  await audit.append(workspace.event('consent', uid, { version: consent.version }))
  await audit.append(workspace.event('enrollment', uid, { method, source, recordings }))
  if (held.length > 0) await audit.append(workspace.event('visit-held', uid, { visits: held.length }))
  if (samePerson) await audit.append(workspace.event('visit-confirmed', uid, { inAdvance: true }))
  if (namesakes.length > 0) await audit.append(workspace.event('kept-apart', uid, { inAdvance: true }))
  if (person && pinHash) await audit.append(workspace.event('pin', uid, { set: true }))
}

/** `proposed` is the template with all of these recordings, and `built` the one that was stored. */
async function enrolledOf(
  from: Transaction,
  application: Application,
  person: Person,
  { held, proposed, built }: { held: HeldVisit[]; proposed: Built; built: Built | null },
): Promise<Enrolled> {
  const { uid, id, name, simulated, doubleOf } = person
  const { secondsKept, secondsRefused, electrodesLeftOut } = proposed
  const { method, electrodes } = (built ?? proposed).template.setup
  const { items: doubles } = await from.people.list(doubleOf ? [doubleOf] : [])
  const isOtherName = Boolean(application.name) && application.name !== name
  const notices = [
    ...held.map((visit) => heldNotice(person, visit)),
    ...doubles.map((other) => doubleNotice(person, other)),
    ...(isOtherName
      ? [`"${id}" is still named "${name}", not "${application.name}"; rename them to change that.`]
      : []),
    ...proposed.notices,
  ]
  return {
    uid,
    gallery: built && galleryKey(built.template.setup, simulated),
    facts: {
      ...{ id, name, simulated, method, electrodes, electrodesLeftOut, secondsKept, secondsRefused },
      visits: built?.enrollment.visits ?? 0,
      held: held.length > 0,
      heldVisits: held.map(({ visit, reason }) => ({ visit, reason })),
      doubleOf: doubles[0]?.id ?? null,
      notices: [...new Set(notices)],
    },
  }
}

function changedMeanwhile({ id, person }: Application): Problem {
  return person
    ? new Problem(
        'unknown-person',
        `"${id}" was erased or merged during the recording; look them up, and enroll them again.`,
      )
    : new Problem('already-exists', `"${id}" was enrolled elsewhere during the recording; choose another ID.`)
}
