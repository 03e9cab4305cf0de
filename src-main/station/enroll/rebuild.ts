import type { MethodId } from '@shared/methods'
import { isProblem, Problem } from '@shared/problem'
import type { Review, Transaction } from '../../registry'
import type { Workspace } from '../session/workspace'
import type { Built } from './build-template'
import { isUnchanged, materialsOf, putEntry } from './materials'

export interface Rebuilding {
  /** Another method. Where the recordings do not serve it, the old template stays and the reason is thrown. */
  method?: MethodId
  /** A new key for revocable templates. */
  methodKey?: Uint8Array
  /** Reviews by recording uid, which are stored together with the template that follows from them. */
  reviews?: ReadonlyMap<string, Review>
  /** Further writes of the same transaction, such as the audit entry. */
  alongside?(tx: Transaction): Promise<void>
}

/** Makes a person's template again from their stored recordings. Answers why none can be made, or null. */
export async function rebuildTemplate(
  workspace: Workspace,
  personUid: string,
  change: Rebuilding = {},
): Promise<string | null> {
  const { registry, compute } = workspace
  for (;;) {
    const settings = await workspace.settings()
    const person = await registry.people.get(personUid)
    const materials = await materialsOf(registry, personUid, change.reviews)
    const outcome: Built | Problem = await compute
      .run('matching', 'build', {
        method: change.method ?? materials.method ?? settings.method,
        ingredients: materials.ingredients,
        key: change.methodKey ?? person.methodKey,
      })
      .catch((error: unknown) => {
        if (change.method || !isProblem(error, 'too-little-signal', 'missing-task', 'missing-electrode')) throw error
        return error
      })
    const built = outcome instanceof Problem ? null : outcome
    const saved = await registry.transaction(async (tx) => {
      if (!(await isUnchanged(tx, personUid, materials))) return false
      await change.alongside?.(tx)
      if (change.methodKey) await tx.people.update(personUid, { methodKey: change.methodKey })
      for (const [uid, review] of change.reviews ?? []) await tx.recordings.setReview(uid, review)
      await putEntry(tx, person, materials.recordings, built)
      return true
    })
    if (!saved) continue
    await workspace.galleries.sync()
    return outcome instanceof Problem ? outcome.message : null
  }
}
