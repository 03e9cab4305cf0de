import type { KeptAttempt } from '@shared/contract/capture'
import { Problem } from '@shared/problem'
import { unlessStoreUnavailable } from '../after-commit'
import { requirePin } from '../people/require-pin'
import type { Workspace } from '../session/workspace'
import { validateEnrollment } from './validated-enrollment'
import { saveEnrollment } from './save-enrollment'

/**
 * Adds the trials of the last attempt to a person as a visit, on the word of an operator who has checked who they are.
 * Whether it was accepted does not matter: a visit that the template did not know teaches it the most.
 */
export async function keepAttempt(
  workspace: Workspace,
  { id, consentVersion, pin }: { id: string; consentVersion: string; pin?: string },
): Promise<KeptAttempt> {
  const attempt = workspace.lastAttempt.current
  if (!attempt)
    throw new Problem(
      'bad-input',
      'That attempt is no longer available; verify the person again, or add a visit under Enroll.',
    )
  if (attempt.id !== null && attempt.id !== id) {
    throw new Problem('bad-input', `The last attempt was not by "${id}"; verify them again.`)
  }
  const { source, visit, recordedAt } = attempt
  const validatedEnrollment = await validateEnrollment(workspace, { id, consentVersion, source, addVisit: true })
  // An accepted attempt has had its PIN checked.
  if (validatedEnrollment.person && !attempt.accepted) await requirePin(workspace, validatedEnrollment.person, pin)
  const trials = attempt.trials.map((trial) => ({ ...trial, visit, recordedAt }))
  const event = workspace.event('attempt-kept', validatedEnrollment.person?.uid, {
    identityChecked: true,
    trials: trials.length,
  })
  const { facts } = await saveEnrollment(workspace, validatedEnrollment, trials, {
    unchecked: true,
    alongside: (tx) => tx.audit.append(event),
  })
  if (workspace.lastAttempt.current === attempt) workspace.lastAttempt.discard()
  await unlessStoreUnavailable(workspace.galleries.sync())
  const { visits, secondsKept, electrodesLeftOut, notices } = facts
  return { id, visits, secondsKept, electrodesLeftOut, notices }
}
