import { randomBytes } from 'node:crypto'
import type { EnrollmentResult } from '@shared/decision'
import { METHOD_FACTS } from '@shared/methods'
import { Problem, isProblem } from '@shared/problem'
import { mainsHzOf } from '@shared/settings'
import type { Person, Transaction } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import { NOTHING_SHOWN, type ShownPrompts, mergeShown } from '../capture/prompt-deck'
import type { Take } from '../capture/take'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import type { Application } from './application'
import { type Built, type Ingredient, missingTask } from './build-template'
import { refuseDuplicates } from './duplicates'
import { type UsedSignal, factsOf } from './keepsake'
import { NO_MATERIALS, isUnchanged, materialsOf, putEntry } from './materials'
import { doubleNotice, mixUpNotices } from './mix-ups'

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
}

export interface Enrolled {
  person: Person
  built: Built
}

/** Enrolls a person or adds a visit, and gives their thresholds. */
export async function enroll(
  workspace: Workspace,
  application: Application,
  takes: readonly VisitTake[],
  options?: EnrollOptions,
): Promise<EnrollmentResult> {
  const mixUps = await mixUpNotices(workspace, application, takes)
  const enrolled = await saveEnrollment(workspace, application, takes, options)
  return resultOf(workspace, enrolled, mixUps).catch((error: unknown) => {
    throw isProblem(error, 'store-unavailable') ? new SavedWithoutThresholds(enrolled) : error
  })
}

/** The store went away after an enrollment had committed, and before its thresholds were read. */
export class SavedWithoutThresholds extends Problem {
  constructor(readonly enrolled: Enrolled) {
    const cause = `The enrollment of "${enrolled.person.id}" is saved, but the store went away just afterwards`
    super('store-unavailable', `${cause}, so its thresholds are not shown; do not repeat it.`)
  }
}

async function resultOf(
  workspace: Workspace,
  { person, built }: Enrolled,
  mixUps: string[],
): Promise<EnrollmentResult> {
  const { setup } = built.template
  const gallery = galleryKey(setup, person.simulated)
  const { fmr, trials: mostTrials } = await workspace.settings()
  const question = { gallery, fmr, mostTrials, uid: person.uid }
  const { copyOf, ...standing } = await workspace.galleries
    .consult([gallery], () => workspace.compute.run('matching', 'standing', question))
    .catch((error: unknown) => {
      if (!isProblem(error) || error.code === 'store-unavailable') throw error
      throw new Problem(error.code, `"${person.id}" is enrolled, but has no thresholds yet. ${error.message}`)
    })
  const { id, name, simulated } = person
  const { secondsKept, secondsRefused, electrodesLeftOut, enrollment } = built
  const { items: doubles } = await workspace.registry.people.list(copyOf === null ? [] : [copyOf])
  const notices = [...new Set([...mixUps, ...doubles.map((other) => doubleNotice(other.id)), ...built.notices])]
  const facts = { method: setup.method, electrodes: setup.electrodes, electrodesLeftOut, visits: enrollment.visits }
  return { id, name, simulated, ...facts, secondsKept, secondsRefused, notices, ...standing }
}

/**
 * Stores the person, their consent, the recordings and the template in one transaction, or nothing.
 * It may be called again after a lost connection: a visit that did land is not stored twice.
 */
export async function saveEnrollment(
  workspace: Workspace,
  application: Application,
  takes: readonly VisitTake[],
  { shown = NOTHING_SHOWN, signal, alongside }: EnrollOptions = {},
): Promise<Enrolled> {
  const { registry, compute } = workspace
  const { method, source } = application
  if (!takes.some(({ task }) => METHOD_FACTS[method].tasks.includes(task))) throw missingTask(method)
  const mainsHz = mainsHzOf(await workspace.settings())
  const visits = new Set(takes.map(({ visit }) => visit))
  const fresh = takes.map((take): Ingredient => ({ ...take, source, fresh: true, marks: [], badChannels: [] }))

  for (;;) {
    const known = await registry.people.find(application.id)
    const materials = known ? await materialsOf(registry, known.uid) : NO_MATERIALS
    const landed = materials.recordings.some(({ visit }) => visits.has(visit))
    if (!landed && known?.uid !== application.person?.uid) throw changedMeanwhile(application)
    const key = known?.methodKey ?? new Uint8Array(randomBytes(32))
    const ingredients = [...materials.ingredients.filter(({ visit }) => !visits.has(visit)), ...fresh]
    const built = await compute.run('matching', 'build', { method, ingredients, key })
    if (known && landed) return { person: known, built }

    const recordings = takes.map(({ recording }) => recording)
    const keepsakes = await compute.run('matching', 'keepsakes', { recordings, mainsHz })
    if (source === 'file') await refuseDuplicates(workspace, known, recordings, keepsakes)
    const person = await registry.transaction(async (tx) => {
      if (known && !(await isUnchanged(tx, known.uid, materials))) return null
      const person = await putProfile(tx, application, { methodKey: key, shown, enrolledAt: takes[0].recordedAt })
      const stored = [...materials.recordings]
      for (const [index, take] of takes.entries()) {
        const { visit, recordedAt } = take
        const facts = factsOf(take, keepsakes[index], {
          purpose: 'enrollment',
          visit,
          recordedAt,
          source,
          expiresAt: null,
        })
        stored.push(await tx.recordings.add(person.uid, facts, take.recording))
        const used: UsedSignal = { purpose: 'enrollment', fingerprint: keepsakes[index].fingerprint }
        await tx.fingerprints.append(person.uid, used)
      }
      await putEntry(tx, person, stored, built)
      await tx.audit.append(workspace.event('consent', person.uid, { version: application.consent.version }))
      await tx.audit.append(workspace.event('enrollment', person.uid, { method, source, recordings: takes.length }))
      await alongside?.(tx)
      throwIfCancelled(signal)
      return person
    })
    if (person) return { person, built }
  }
}

async function putProfile(
  tx: Transaction,
  application: Application,
  { methodKey, shown, enrolledAt }: Pick<Person, 'methodKey' | 'shown' | 'enrolledAt'>,
): Promise<Person> {
  const { id, name, pinHash, consent, source } = application
  if (!application.person) {
    const origin = { simulated: source === 'simulated', enrolledAt }
    return tx.people.add({ id, name: name ?? '', pinHash, methodKey, shown, consents: [consent], ...origin })
  }
  const before = await tx.people.get(application.person.uid)
  return tx.people.update(before.uid, {
    name: name || before.name,
    pinHash: before.pinHash ?? pinHash,
    consents: [...before.consents, consent],
    shown: mergeShown(before.shown, shown),
  })
}

function changedMeanwhile({ id, person }: Application): Problem {
  return person
    ? new Problem('unknown-person', `"${id}" was erased during the recording; enroll them as a new person.`)
    : new Problem('already-exists', `"${id}" was enrolled elsewhere during the recording; choose another ID.`)
}
