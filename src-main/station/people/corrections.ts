import { Problem } from '@shared/problem'
import type { Person, StoredRecording, Transaction } from '../../registry'
import { heldBecause, recordingsOf } from '../enroll/template-inputs'
import { rebuildTemplate } from '../enroll/rebuild'
import type { Workspace } from '../session/workspace'
import { SimilarId, namesakesOf } from './namesakes'
import { requirePin } from './require-pin'

export async function confirmVisit(
  workspace: Workspace,
  person: Person,
  visit: string,
  pin: string | undefined,
): Promise<void> {
  const held = person.heldVisits?.find((each) => each.visit === visit)
  if (!held) throw notHeld(person)
  await requirePin(workspace, person, pin)
  await rebuildTemplate(workspace, person.uid, {
    confirmedVisit: visit,
    method: held.method,
    async alongside(tx) {
      if (!(await release(tx, person.uid, visit))) throw notHeld(person)
      await tx.audit.append(workspace.event('visit-confirmed', person.uid, { withPin: person.pinHash !== null }))
    },
  })
}

/** Its fingerprints stay in the person's replay log, so that its signal can never be accepted as theirs. */
export async function removeVisit(workspace: Workspace, person: Person, visit: string): Promise<void> {
  const { uid } = person
  await rebuildTemplate(workspace, uid, {
    removedVisit: visit,
    async alongside(tx) {
      const recordings = await recordingsOfVisit(tx, person, visit)
      const held = await release(tx, uid, visit)
      if (!held) workspace.require(['administrator'])
      for (const recording of recordings) await tx.recordings.remove(recording.uid)
      await tx.audit.append(workspace.event('visit-removed', uid, { held, recordings: recordings.length }))
    },
  })
  // The review thread may hold one of its recordings.
  await workspace.compute.reset('review')
}

export async function rename(
  workspace: Workspace,
  person: Person,
  {
    newId = person.id,
    name = person.name,
    differentPerson,
  }: { newId?: string; name?: string; differentPerson?: boolean },
): Promise<void> {
  const { uid } = person
  const changed = { id: newId !== person.id, name: name !== person.name }
  if (!changed.id && !changed.name) return
  // With two changes of ID, one person's signal would verify as another.
  if (changed.id) workspace.require(['administrator'])
  const namesakes = changed.id ? (await namesakesOf(workspace, newId)).filter((other) => other.uid !== uid) : []
  if (namesakes.length > 0 && !differentPerson) throw new SimilarId(newId, namesakes[0])
  await rebuildTemplate(workspace, uid, {
    async alongside(tx) {
      if (changed.id) await tx.people.changeId(uid, newId)
      const { distinctFrom = [] } = await tx.people.get(uid)
      await tx.people.update(uid, { name, distinctFrom: [...distinctFrom, ...namesakes.map((other) => other.uid)] })
      await tx.audit.append(workspace.event('renamed', uid, changed))
    },
  })
  if (changed.id) workspace.lastAttempt.discard()
}

/** Settles that two IDs are two people, which lets a suspected double back into calibration. */
export async function keepApart(workspace: Workspace, one: Person, other: Person): Promise<void> {
  if (one.uid === other.uid) throw new Problem('bad-input', `Both IDs are "${one.id}"; name the other person too.`)
  const [suspect, original] = other.doubleOf === one.uid ? [other, one] : [one, other]
  await rebuildTemplate(workspace, suspect.uid, {
    async alongside(tx) {
      const { doubleOf, distinctFrom = [] } = await tx.people.get(suspect.uid)
      await tx.people.update(suspect.uid, {
        doubleOf: doubleOf === original.uid ? null : doubleOf,
        distinctFrom: [...new Set([...distinctFrom, original.uid])],
      })
      await tx.audit.append(workspace.event('kept-apart', suspect.uid, { other: original.uid }))
    },
  })
}

/** Takes a visit off the held ones, and answers whether it was among them. */
async function release(tx: Transaction, uid: string, visit: string): Promise<boolean> {
  const person = await tx.people.get(uid)
  await tx.people.update(uid, { heldVisits: person.heldVisits?.filter((each) => each.visit !== visit) ?? [] })
  return heldBecause(person, visit) !== null
}

async function recordingsOfVisit(tx: Transaction, { uid, id }: Person, visit: string): Promise<StoredRecording[]> {
  const found = (await recordingsOf(tx, uid)).filter((each) => each.purpose === 'enrollment' && each.visit === visit)
  if (found.length > 0) return found
  throw new Problem('bad-input', `"${id}" has no such visit, or it was removed already; look at their visits again.`)
}

function notHeld({ id }: Person): Problem {
  return new Problem(
    'bad-input',
    `That visit of "${id}" is not held, or was settled already; look at their visits again.`,
  )
}
