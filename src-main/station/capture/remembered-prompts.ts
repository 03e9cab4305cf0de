import type { Person } from '../../registry'
import type { Workspace } from '../session/workspace'
import type { Capture } from './captures'
import { NOTHING_SHOWN, PromptPool, mergeShown } from './prompt-pool'

/** A pool whose prompts are added to an enrolled person's record when the capture ends, however it ends. */
export function promptPoolFor({ registry }: Workspace, person: Person | null, { signal }: Capture): PromptPool {
  const promptPool = new PromptPool(person?.shown ?? NOTHING_SHOWN)
  signal.addEventListener('abort', () => {
    if (!person || promptPool.dealt.multiplications.length + promptPool.dealt.pictures.length === 0) return
    registry
      .transaction(async (tx) => {
        const { shown } = await tx.people.get(person.uid)
        await tx.people.update(person.uid, { shown: mergeShown(shown, promptPool.dealt) })
      })
      // A locked or absent store costs at worst a repeated prompt.
      .catch(() => {})
  })
  return promptPool
}
