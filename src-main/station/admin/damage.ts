import { type DamagedPerson, PERSON_PARTS, type PersonPart } from '@shared/damage'
import { unlessDamaged } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import type { RunOptions } from '../compute/compute'
import type { Workspace } from '../session/workspace'

const ALL_PARTS = Object.keys(PERSON_PARTS) as PersonPart[]
/** Recordings can take seconds to read, and a decision uses none. */
const DECISION_PARTS = ALL_PARTS.filter((part) => part !== 'recordings')
/** Nor does it use past decisions, of which there may be thousands: it only adds to their end. */
const LAST_DECISIONS = 1

const scanned = new WeakSet<Workspace>()

/** Reads afresh what a decision on a person would use. Damage that it finds is counted under People from then on. */
export async function checkForDamage(workspace: Workspace, uid: string): Promise<PersonPart[]> {
  const parts = await workspace.registry.damage.of(uid, DECISION_PARTS, LAST_DECISIONS)
  if (parts.length > 0) note(workspace, uid)
  return parts
}

export async function isDamaged(workspace: Workspace, uid: string): Promise<boolean> {
  return (await checkForDamage(workspace, uid)).length > 0
}

/** Once for each sign-in, so that a list of people counts these without anyone having met them. */
export async function noteDamagedAttemptRecords(workspace: Workspace): Promise<void> {
  if (scanned.has(workspace)) return
  for (const uid of (await workspace.registry.damage.byAttemptRecord()).damaged) workspace.galleries.damaged.add(uid)
  scanned.add(workspace)
}

/** Reads everything that is stored of everyone, and gives the damaged by their uids. */
export async function findDamaged(
  workspace: Workspace,
  { report, signal }: RunOptions = {},
): Promise<Map<string, DamagedPerson>> {
  const { damage, people } = workspace.registry
  const uids = await damage.byAttemptRecord().then(({ items, damaged }) => [...damaged, ...items])
  const found = new Map<string, DamagedPerson>()
  for (const [index, uid] of uids.entries()) {
    throwIfCancelled(signal)
    report?.(index / uids.length, `Checking person ${index + 1} of ${uids.length}`)
    const parts = await damage.of(uid, ALL_PARTS)
    if (parts.length > 0) found.set(uid, { id: (await unlessDamaged(people.get(uid)))?.id ?? null, parts })
    if (parts.some((part) => part !== 'recordings')) note(workspace, uid)
  }
  return found
}

function note({ galleries, emit }: Workspace, uid: string): void {
  if (galleries.damaged.has(uid)) return
  galleries.damaged.add(uid)
  emit('people.changed', null)
}
