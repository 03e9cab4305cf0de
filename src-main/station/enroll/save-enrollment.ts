import { randomBytes } from 'node:crypto'
import type { EnrollmentFacts } from '@shared/decision'
import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import { mainsHzOf } from '@shared/settings'
import type { HeldVisit, Person, Registry, StoredRecording, Transaction } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import { NOTHING_SHOWN, type ShownPrompts, mergeShown } from '../capture/prompt-pool'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import { logUsedSignal } from '../verify/replay/log'
import type { ValidatedEnrollment, VisitTrial } from './enrollment-progress'
import { type BuiltTemplate, type TemplateRecording, missingTask } from './build-template'
import type { VisitVerdict } from './compare-visit'
import { keepConsentForms } from './consent-versions'
import { refuseDuplicates } from './duplicates'
import { type RecordingDigest, factsOf } from './recording-digest'
import { NO_INPUTS, inputsForAdding, isUnchanged, putEntry } from './template-inputs'
import { doubleNotice, findMixUps, heldNotice } from './mix-ups'
import { buildIfPossible } from './rebuild'

export interface EnrollOptions {
  shown?: ShownPrompts
  signal?: AbortSignal
  /** Further writes of the same transaction. */
  alongside?: (tx: Transaction) => Promise<void>
  /** Where it is already known, and logged, whose recordings these are. */
  unchecked?: boolean
}

export interface SavedEnrollment {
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
  validatedEnrollment: ValidatedEnrollment,
  trials: readonly VisitTrial[],
  { shown = NOTHING_SHOWN, signal, alongside, unchecked }: EnrollOptions = {},
): Promise<SavedEnrollment> {
  const { registry, compute } = workspace
  const { method, source } = validatedEnrollment
  if (!trials.some(({ task }) => METHOD_FACTS[method].tasks.includes(task))) throw missingTask(method)
  const mainsHz = mainsHzOf(await workspace.settings())
  const isFresh = ({ visit }: { visit: string }): boolean => trials.some((trial) => trial.visit === visit)
  const fresh = trials.map((trial): TemplateRecording => ({
    ...trial,
    source,
    fresh: true,
    marks: [],
    badChannels: [],
  }))

  for (;;) {
    const known = await currentPerson(registry, validatedEnrollment)
    const inputs = known ? await inputsForAdding(registry, known.uid, method, fresh) : NO_INPUTS
    const landed = inputs.recordings.some(isFresh)
    if (!landed && known?.uid !== validatedEnrollment.person?.uid) throw changedMeanwhile(validatedEnrollment)
    const key = known?.methodKey ?? new Uint8Array(randomBytes(32))
    const templateRecordings = [...inputs.templateRecordings.filter((each) => !isFresh(each)), ...fresh]
    const { earlier } = inputs
    const proposed = await compute.run('matching', 'build', { method, templateRecordings, earlier, key })
    const builtWithout = async (held: readonly HeldVisit[]): Promise<BuiltTemplate | null> => {
      if (held.length === 0) return proposed
      const rest = templateRecordings.filter(({ visit }) => !held.some((each) => each.visit === visit))
      const outcome = await buildIfPossible(workspace, {
        method: inputs.setup?.method ?? method,
        templateRecordings: rest,
        earlier,
        key,
      })
      return outcome instanceof Problem ? null : outcome
    }
    if (known && landed) {
      const held = known.heldVisits?.filter(isFresh) ?? []
      return enrolledOf(registry, validatedEnrollment, known, { held, proposed, built: await builtWithout(held) })
    }

    const recordings = trials.map(({ recording }) => recording)
    const digests = await compute.run('matching', 'digests', { recordings, mainsHz })
    if (source === 'file') await refuseDuplicates(workspace, known, recordings, digests)
    const verdict = unchecked
      ? { held: [], doubleOf: null }
      : await findMixUps(workspace, validatedEnrollment, inputs, fresh, proposed)
    const built = await builtWithout(verdict.held)
    const enrolled = await registry.transaction(async (tx) => {
      if (known && !(await isUnchanged(tx, known.uid, inputs))) return null
      const person = await putProfile(tx, validatedEnrollment, verdict, {
        methodKey: key,
        shown,
        enrolledAt: trials[0].recordedAt,
      })
      await keepConsentForms(tx, [validatedEnrollment.consentForm])
      const added = await putRecordings(tx, person.uid, validatedEnrollment, trials, digests)
      await putEntry(tx, person.uid, [...inputs.recordings, ...added], built, { onlyAdds: true })
      await logEnrollment(workspace, tx, validatedEnrollment, person.uid, trials.length, verdict)
      await alongside?.(tx)
      throwIfCancelled(signal)
      return enrolledOf(tx, validatedEnrollment, person, { held: verdict.held, proposed, built })
    })
    if (enrolled) return enrolled
  }
}

/** Someone enrolled goes by their uid, so that a change of ID during the recording loses nothing. */
async function currentPerson({ people }: Registry, { id, person }: ValidatedEnrollment): Promise<Person | null> {
  return (person && (await people.list([person.uid])).items[0]) ?? people.find(id)
}

async function putProfile(
  tx: Transaction,
  validatedEnrollment: ValidatedEnrollment,
  { held, doubleOf }: VisitVerdict,
  { methodKey, shown, enrolledAt }: Pick<Person, 'methodKey' | 'shown' | 'enrolledAt'>,
): Promise<Person> {
  const { id, name = '', pinHash, consent, language, source, namesakes } = validatedEnrollment
  if (!validatedEnrollment.person) {
    const origin = { simulated: source === 'simulated', enrolledAt, language }
    const identity = { heldVisits: held, doubleOf, distinctFrom: namesakes.filter((uid) => uid !== doubleOf) }
    return tx.people.add({ id, name, pinHash, methodKey, shown, consents: [consent], ...origin, ...identity })
  }
  const before = await tx.people.get(validatedEnrollment.person.uid)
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
  { source }: ValidatedEnrollment,
  trials: readonly VisitTrial[],
  digests: readonly RecordingDigest[],
): Promise<StoredRecording[]> {
  const added: StoredRecording[] = []
  for (const [index, trial] of trials.entries()) {
    const { visit, recordedAt } = trial
    const facts = factsOf(trial, digests[index], { purpose: 'enrollment', visit, recordedAt, source, expiresAt: null })
    added.push(await tx.recordings.add(uid, facts, trial.recording))
    await logUsedSignal(tx, uid, { purpose: 'enrollment', fingerprint: digests[index].fingerprint })
  }
  return added
}

async function logEnrollment(
  workspace: Workspace,
  { audit }: Transaction,
  { person, method, source, consent, pinHash, samePerson, namesakes }: ValidatedEnrollment,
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
  validatedEnrollment: ValidatedEnrollment,
  person: Person,
  { held, proposed, built }: { held: HeldVisit[]; proposed: BuiltTemplate; built: BuiltTemplate | null },
): Promise<SavedEnrollment> {
  const { uid, id, name, simulated, doubleOf } = person
  const { secondsKept, secondsRefused, electrodesLeftOut } = proposed
  const { method, electrodes } = (built ?? proposed).template.setup
  const { items: doubles } = await from.people.list(doubleOf ? [doubleOf] : [])
  const isOtherName = Boolean(validatedEnrollment.name) && validatedEnrollment.name !== name
  const notices = [
    ...held.map((visit) => heldNotice(person, visit)),
    ...doubles.map((other) => doubleNotice(person, other)),
    ...(isOtherName
      ? [`"${id}" is still named "${name}", not "${validatedEnrollment.name}"; rename them to change that.`]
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

function changedMeanwhile({ id, person }: ValidatedEnrollment): Problem {
  return person
    ? new Problem(
        'unknown-person',
        `"${id}" was erased or merged during the recording; look them up, and enroll them again.`,
      )
    : new Problem('already-exists', `"${id}" was enrolled elsewhere during the recording; choose another ID.`)
}
