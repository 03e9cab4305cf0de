import type { captureCommands } from '@shared/contract/capture'
import { consentTextOf } from '../enroll/consent'
import { startEnrollment } from '../enroll/guided-enrollment'
import { keepAttempt } from '../enroll/keep-attempt'
import type { Handlers } from '../handlers'
import { startClaim } from './resume'

export const captureHandlers: Handlers<typeof captureCommands> = {
  'consent.text': async (_, { workspace }) => consentTextOf(await workspace.settings()),
  'enroll.start': (request, { workspace }) => startEnrollment(workspace, request),
  'verify.start': (claim, { workspace }) => startClaim(workspace, claim),
  'capture.state': (_, { workspace: { captures } }) => ({ capture: captures.state, cue: captures.stage.cue }),
  'capture.resume': (_, { workspace }) => workspace.captures.resume(),
  'capture.leaveOut': ({ electrodes }, { workspace }) => workspace.captures.leaveOut(electrodes),
  'capture.close'(_, { workspace }) {
    workspace.captures.close()
    workspace.lastAttempt.discard()
  },
  'attempt.last'(_, { workspace }) {
    const { current } = workspace.lastAttempt
    return current && { id: current.id, trials: current.takes.length, accepted: current.accepted }
  },
  'attempt.keep': (request, { workspace }) => keepAttempt(workspace, request),
  'attempt.discard': (_, { workspace }) => workspace.lastAttempt.discard(),
  'stage.open': (_, { host }) => host.openStage?.() ?? false,
  'stage.shown': ({ cue, shownAtMs, droppedFrames }, { workspace }) =>
    workspace.captures.stage.noteShown(cue, shownAtMs, droppedFrames),
  'stage.answer': ({ cue, choice }, { workspace }) => workspace.captures.stage.noteAnswer(cue, choice),
}
