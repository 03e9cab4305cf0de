import { Problem } from '@shared/problem'
import type { Person, Profile, StoredRecording, Transaction } from '../../registry'
import { unlessStoreUnavailable } from '../after-commit'
import { mergeShown } from '../capture/prompt-pool'
import type { TemplateRecording } from '../enroll/build-template'
import { enrolledFingerprints, isAmong } from '../enroll/duplicates'
import {
  type TemplateInputs,
  templateRecordingOf,
  isInUse,
  isUnchanged,
  templateInputsOf,
  putEntry,
  recordingsOf,
} from '../enroll/template-inputs'
import { buildIfPossible } from '../enroll/rebuild'
import { renewOutdatedTemplates } from '../enroll/renewal'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import { type UsedSignal, logUsedSignal } from '../verify/replay/log'

/** Moves one person's recordings, history and consents to another and erases the first ID, all in one transaction. */
export async function merge(workspace: Workspace, from: Person, into: Person, samePerson: boolean): Promise<void> {
  if (from.uid === into.uid) throw new Problem('bad-input', `Both IDs are "${from.id}"; name two different ones.`)
  if (from.simulated !== into.simulated) {
    throw new Problem('bad-input', 'A simulated person and a real one cannot be merged; erase the simulated one.')
  }
  const { registry } = workspace
  await renewOutdatedTemplates(workspace)
  const [theirs, own] = [await templateInputsOf(registry, from.uid), await templateInputsOf(registry, into.uid)]
  if (!samePerson && !(await matches(workspace, from, theirs, into, own))) {
    throw new Problem(
      'needs-confirmation',
      `The signal of "${from.id}" does not match "${into.id}"; check that they are one person, and confirm it.`,
    )
  }

  const moved = await withoutCopies(workspace, await recordingsOf(registry, from.uid), into)
  const added: TemplateRecording[] = []
  for (const recording of moved) {
    if (recording.purpose === 'enrollment' && isInUse(from, recording))
      added.push(await templateRecordingOf(registry, recording))
  }
  const outcome = await buildIfPossible(workspace, {
    method: (own.setup ?? theirs.setup ?? (await workspace.settings())).method,
    templateRecordings: [...own.templateRecordings, ...added].sort((a, b) => a.recordedAt.localeCompare(b.recordedAt)),
    key: into.methodKey,
  })

  await registry.transaction(async (tx) => {
    if (!(await isUnchanged(tx, from.uid, theirs)) || !(await isUnchanged(tx, into.uid, own))) {
      throw new Problem('busy', 'One of the two was changed meanwhile; look at them again, and repeat the merge.')
    }
    const copies = await copyRecords(tx, from.uid, into.uid, moved)
    await tx.people.update(
      into.uid,
      mergedProfile(await tx.people.get(from.uid), await tx.people.get(into.uid), copies),
    )
    await tx.people.erase(from.uid)
    const recordings = [...own.recordings, ...copies.filter(({ purpose }) => purpose === 'enrollment')]
    await putEntry(tx, into.uid, recordings, outcome instanceof Problem ? null : outcome)
    await tx.audit.append(
      workspace.event('merged', into.uid, { other: from.uid, recordings: copies.length, vouched: samePerson }),
    )
  })
  workspace.lastAttempt.discard()
  await workspace.compute.reset('review')
  await unlessStoreUnavailable(workspace.galleries.sync())
}

/** Where either has no template, there is no signal that could disagree. */
async function matches(
  { galleries }: Workspace,
  from: Person,
  { templateRecordings: signals }: TemplateInputs,
  into: Person,
  { setup }: TemplateInputs,
): Promise<boolean> {
  if (!setup || signals.length === 0) return true
  const question = { gallery: galleryKey(setup, into.simulated), setup, signals, uid: into.uid, otherUid: from.uid }
  return galleries.run('isSamePerson', question)
}

/** One file that was enrolled under both IDs must not become two visits. */
async function withoutCopies(
  workspace: Workspace,
  recordings: StoredRecording[],
  into: Person,
): Promise<StoredRecording[]> {
  const enrolled = await enrolledFingerprints(workspace, into.uid)
  const kept: StoredRecording[] = []
  for (const stored of recordings) {
    const samples = await workspace.registry.recordings.samples(stored.uid)
    if (stored.source !== 'file' || !(await isAmong(workspace, samples, enrolled))) kept.push(stored)
  }
  return kept
}

/** Each person has a key of their own, so records are read and stored again. */
async function copyRecords(
  tx: Transaction,
  fromUid: string,
  intoUid: string,
  recordings: readonly StoredRecording[],
): Promise<StoredRecording[]> {
  const copies: StoredRecording[] = []
  for (const { uid } of recordings) copies.push(await tx.recordings.copy(uid, intoUid))
  for (const used of await tx.fingerprints.list<UsedSignal>(fromUid)) await logUsedSignal(tx, intoUid, used)
  for (const decision of await tx.decisions.list(fromUid)) await tx.decisions.append(intoUid, decision)
  return copies
}

/** The ID that stays keeps its name and PIN, and takes the other's where it has none. */
function mergedProfile(from: Person, into: Person, copies: readonly StoredRecording[]): Partial<Profile> {
  const stillHeld = from.heldVisits?.filter(({ visit }) => copies.some((copy) => copy.visit === visit)) ?? []
  return {
    name: into.name || from.name,
    pinHash: into.pinHash ?? from.pinHash,
    language: into.language ?? from.language,
    enrolledAt: [from.enrolledAt, into.enrolledAt].sort()[0],
    consents: [...into.consents, ...from.consents].sort((a, b) => a.at.localeCompare(b.at)),
    shown: mergeShown(from.shown, into.shown),
    heldVisits: [...(into.heldVisits ?? []), ...stillHeld],
    doubleOf: [into.doubleOf, from.doubleOf].find((uid) => uid && uid !== from.uid && uid !== into.uid) ?? null,
    distinctFrom: [...new Set([...(into.distinctFrom ?? []), ...(from.distinctFrom ?? [])])],
  }
}
