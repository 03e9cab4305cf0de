import { pinSchema } from '@shared/people'
import { Problem } from '@shared/problem'
import type { Person } from '../../registry'
import { matchesPin } from '../verify/pin'
import type { Workspace } from '../session/workspace'
import { validated } from '../validation'
import { FAILURE_COST, countFailure, secondsToWait } from '../verify/lockout'

/** Refuses without the person's PIN, where they have one. A wrong one counts as a rejection, so that none is guessed here. */
export async function requirePin(
  workspace: Workspace,
  { uid, id, pinHash }: Person,
  pin: string | undefined,
): Promise<void> {
  if (!pinHash) return
  if (!pin) throw new Problem('bad-input', `"${id}" has a PIN; ask them to enter it.`)
  const matches = await matchesPin(validated(pinSchema, pin, 'The PIN'), pinHash)
  const waitSeconds = await workspace.registry.transaction(async (tx) => {
    const seconds = await secondsToWait(tx, { personUid: uid })
    if (seconds > 0 || matches) return seconds
    await countFailure(tx, { personUid: uid }, FAILURE_COST.rejection)
    await tx.audit.append(workspace.event('wrong-pin', uid))
    return 0
  })
  if (waitSeconds > 0) {
    throw new Problem(
      'too-many-attempts',
      `Too many attempts of "${id}" have failed; wait ${waitSeconds} s and try again.`,
    )
  }
  if (!matches) throw new Problem('forbidden', `That is not the PIN of "${id}"; ask them to enter it again.`)
}
