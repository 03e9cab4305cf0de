import type { MethodId } from '@shared/methods'
import { isProblem, Problem } from '@shared/problem'
import type { Transaction } from '../../registry'
import { unlessStoreUnavailable } from '../after-commit'
import type { Workspace } from '../session/workspace'
import type { BuildRequest, BuiltTemplate } from './build-template'
import { isUnchanged, templateInputsOf, type Pending, putEntry } from './template-inputs'

/** `reviews` are stored together with the template that follows from them. */
export interface Rebuilding extends Pending {
  /** Another method. Where the recordings do not serve it, the old template stays and the reason is thrown. */
  method?: MethodId
  /** A new key for revocable templates. */
  methodKey?: Uint8Array
  /** Further writes of the same transaction, such as the audit entry. */
  alongside?(tx: Transaction): Promise<void>
}

/** Makes a person's template again from their stored recordings. Answers why none can be made, or null. */
export async function rebuildTemplate(
  workspace: Workspace,
  personUid: string,
  change: Rebuilding = {},
): Promise<string | null> {
  const { registry } = workspace
  for (;;) {
    const settings = await workspace.settings()
    const inputs = await templateInputsOf(registry, personUid, change)
    const outcome = await buildIfPossible(workspace, {
      method: change.method ?? inputs.setup?.method ?? settings.method,
      templateRecordings: inputs.templateRecordings,
      key: change.methodKey ?? (await registry.people.get(personUid)).methodKey,
    })
    if (change.method && outcome instanceof Problem) throw outcome
    const saved = await registry.transaction(async (tx) => {
      if (!(await isUnchanged(tx, personUid, inputs))) return false
      await change.alongside?.(tx)
      if (change.methodKey) await tx.people.update(personUid, { methodKey: change.methodKey })
      for (const [uid, review] of change.reviews ?? []) await tx.recordings.setReview(uid, review)
      await putEntry(tx, personUid, inputs.recordings, outcome instanceof Problem ? null : outcome)
      return true
    })
    if (!saved) continue
    await unlessStoreUnavailable(workspace.galleries.sync())
    return outcome instanceof Problem ? outcome.message : null
  }
}

/** Answers with the Problem where the recordings make no template. */
export function buildIfPossible({ compute }: Workspace, request: BuildRequest): Promise<BuiltTemplate | Problem> {
  return compute.run('matching', 'build', request).catch((error: unknown) => {
    if (!isProblem(error, 'too-little-signal', 'missing-task', 'missing-electrode')) throw error
    return error
  })
}
