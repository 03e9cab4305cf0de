import type { captureCommands } from '@shared/contract/capture'
import type { Language } from '@shared/languages'
import { consentTextOf } from '../enroll/consent'
import { keptConsentForms } from '../enroll/consent-versions'
import { startEnrollment } from '../enroll/guided-enrollment'
import { keepAttempt } from '../enroll/keep-attempt'
import type { Handlers } from '../handlers'
import type { Workspace } from '../session/workspace'
import { startClaim } from './resume'

async function languageOf(workspace: Workspace, id: string): Promise<Language> {
  const person = await workspace.registry.people.find(id)
  return person?.language ?? (await workspace.settings()).language
}

export const captureHandlers: Handlers<typeof captureCommands> = {
  'consent.text': async ({ language, id } = {}, { workspace }) =>
    consentTextOf(
      await workspace.settings(),
      language ?? (id === undefined ? undefined : await languageOf(workspace, id)),
    ),
  'consent.versions': (_, { workspace }) => keptConsentForms(workspace.registry),
  'stage.language': ({ id }, { workspace }) => languageOf(workspace, id),
  'enroll.start': (request, { workspace }) => startEnrollment(workspace, request),
  'verify.start': (claim, { workspace }) => startClaim(workspace, claim),
  'capture.state': (_, { workspace: { captures } }) => ({ capture: captures.state, cue: captures.stage.cue }),
  'capture.pause': (_, { workspace }) => workspace.captures.pause(),
  'capture.redo': ({ trial }, { workspace }) => workspace.captures.redo(trial),
  'capture.resume': (_, { workspace }) => workspace.captures.resume(),
  'capture.leaveOut': ({ electrodes }, { workspace }) => workspace.captures.leaveOut(electrodes),
  'capture.close'(_, { workspace }) {
    workspace.captures.close()
    workspace.lastAttempt.discard()
  },
  'attempt.last'(_, { workspace }) {
    const { current } = workspace.lastAttempt
    return current && { id: current.id, trials: current.trials.length, accepted: current.accepted }
  },
  'attempt.keep': (request, { workspace }) => keepAttempt(workspace, request),
  'attempt.discard': (_, { workspace }) => workspace.lastAttempt.discard(),
  'stage.open': (_, { host }) => host.openStage?.() ?? false,
  'stage.shown': ({ cue, shownAtMs, droppedFrames }, { workspace }) =>
    workspace.captures.stage.noteShown(cue, shownAtMs, droppedFrames),
  'stage.act': ({ cue, action }, { workspace }) => workspace.captures.stage.noteAction(cue, action),
  'stage.answer': ({ cue, choice }, { workspace }) => workspace.captures.stage.noteAnswer(cue, choice),
}
