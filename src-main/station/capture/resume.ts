import type { CaptureState, TrialProgress } from '@shared/contract/capture'
import { Problem } from '@shared/problem'
import { unlessCancelled } from '../cancellation'
import type { EnrollmentProgress } from '../enroll/enrollment-progress'
import { recordEnrollment } from '../enroll/guided-enrollment'
import type { Workspace } from '../session/workspace'
import type { ClaimRequest } from '../verify/claim'
import { startVerification } from '../verify/guided-verification'
import type { Capture, CaptureResult, PausedCapture } from './captures'

/** Starts a verification that a lock will pause. */
export async function startClaim(workspace: Workspace, request: Pick<ClaimRequest, 'id' | 'pin'>): Promise<void> {
  await startVerification(workspace, request)
  workspace.captures.keepOnLock({ claim: { id: request.id, hadPin: request.pin !== undefined } })
}

/** Takes up a capture that a lock paused. */
export function resumeCapture(workspace: Workspace, { state, remainder, language }: PausedCapture): void {
  const { kind, personId, saved, electrodesLeftOut } = state
  const begin = { kind, personId, saved, language, phase: 'paused', pausedBy: 'lock' } as const
  if ('enrollment' in remainder) {
    const trials = withKept(state.trials, remainder.enrollment.trials.length)
    workspace.captures.start({ ...begin, trials, electrodesLeftOut }, (capture) =>
      resumeEnrollment(workspace, capture, remainder.enrollment),
    )
  } else {
    workspace.captures.start({ ...begin, trials: withKept(state.trials.slice(0, 1), 0) }, (capture) =>
      resumeClaim(workspace, capture, remainder.claim),
    )
  }
  workspace.captures.keepOnLock(remainder)
}

async function resumeEnrollment(
  workspace: Workspace,
  capture: Capture,
  progress: EnrollmentProgress,
): Promise<CaptureResult> {
  if (progress.trials.length < capture.state.trials.length) {
    await askOperator(capture, `The trials kept so far are safe. Go on only if ${sampleSourceOf(capture.state)}.`)
  }
  return recordEnrollment(workspace, capture, progress)
}

/** One decision must rest on one unbroken visit, so the claim is checked again and its trials begin anew. */
async function resumeClaim(
  workspace: Workspace,
  capture: Capture,
  { id, hadPin }: { id: string | null; hadPin: boolean },
): Promise<CaptureResult> {
  if (hadPin) {
    throw new Problem(
      'bad-input',
      'The station was locked before the decision, and keeps no PIN; enter it and start again.',
    )
  }
  await askOperator(capture, `It begins again at its first trial. Go on only if ${sampleSourceOf(capture.state)}.`)
  capture.update({ phase: 'device-lost', message: 'The device is disconnected; connect it again to go on.' })
  await workspace.connection.nextStream(capture.signal)
  capture.allowReplacement()
  await startClaim(workspace, { id })
  return {}
}

/** Someone else may have sat down meanwhile, so nothing is recorded until the operator has looked. */
function askOperator(capture: Capture, message: string): Promise<void> {
  capture.update({ message })
  capture.stage.say('wait', { title: 'stage.pausedTitle', instruction: 'stage.paused' })
  return unlessCancelled(capture.resumed(), capture.signal)
}

function sampleSourceOf({ personId }: CaptureState): string {
  return `${personId === null ? 'the same person' : `"${personId}"`} still wears the cap`
}

function withKept(trials: readonly TrialProgress[], kept: number): TrialProgress[] {
  return trials.map((trial, index) => ({ ...trial, state: index < kept ? 'kept' : 'waiting' }))
}
