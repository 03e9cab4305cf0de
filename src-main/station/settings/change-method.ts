import type { SettingsChange } from '@shared/contract/settings'
import type { MethodId } from '@shared/methods'
import { isProblem } from '@shared/problem'
import { afterCommit } from '../after-commit'
import { throwIfCancelled } from '../cancellation'
import type { RunOptions } from '../compute/compute'
import { rebuildTemplate } from '../enroll/rebuild'
import { everyone } from '../people/directory'
import type { Workspace } from '../session/workspace'

type MethodChange = Omit<SettingsChange, 'settings'>

/** Follows a saved change of method. Each person keeps a working template throughout, so it can be run again. */
export async function moveEveryoneTo(
  method: MethodId,
  workspace: Workspace,
  options: Required<RunOptions>,
): Promise<MethodChange> {
  const moved: MethodChange = { rebuilt: 0, leftBehind: [] }
  await afterCommit(rebuildEach(method, workspace, options, moved), () => {
    const cause = `The settings are saved, but the store could not be reached while templates were being rebuilt (${moved.rebuilt} done)`
    return `${cause}; the rest keep their old one until you rebuild them under Settings > Matching (thoughtprint settings method=${method}).`
  })
  moved.leftBehind.sort((a, b) => a.id.localeCompare(b.id))
  return moved
}

async function rebuildEach(
  method: MethodId,
  workspace: Workspace,
  { report, signal }: Required<RunOptions>,
  moved: MethodChange,
): Promise<void> {
  const people = await everyone(workspace)
  const behind = people.filter(({ uid }) => workspace.galleries.facts.get(uid)?.template?.setup.method !== method)
  for (const [index, { uid, id }] of behind.entries()) {
    throwIfCancelled(signal)
    report(index / behind.length, `Rebuilding template ${index + 1} of ${behind.length}`)
    try {
      const event = workspace.event('template-rebuilt', uid, { method })
      await rebuildTemplate(workspace, uid, { method, alongside: (tx) => tx.audit.append(event) })
      moved.rebuilt++
    } catch (error) {
      if (!isProblem(error) || ['cancelled', 'signed-out', 'store-unavailable'].includes(error.code)) throw error
      moved.leftBehind.push({ id, reason: error.message })
    }
  }
}
