import type { Decision, RejectionCause } from './decision'

/** Where the advice is read, which decides what it can point to. */
export type Place = 'app' | 'command-line'

/** Past this age, a template is worth naming as a cause of false rejects. */
const OLD_TEMPLATE_DAYS = 30

const ADD_VISIT: Record<Place, string> = {
  app: 'keep the attempt as a visit',
  'command-line': 'add the recording as a visit with `thoughtprint enroll`',
}

/**
 * What the operator should do after a rejection, in order; nothing for any other outcome. It draws only on what the
 * decision shows already, and never on the score, so it tells an impostor neither how near they came nor what to change.
 */
export function nextSteps(decision: Decision, place: Place): string[] {
  const { kind, cause, source, electrodesLeftOut, templateAgeDays } = decision
  if (!cause) return []
  const again = source === 'file' ? 'try another recording' : 'try again'
  const refit =
    source === 'file'
      ? `Check that the file is the right person's and that its electrodes are named correctly, or ${again}.`
      : `Check that the cap sits as it did at enrollment, ask them to sit still and relax the jaw, and ${again}.`
  const check = 'If it fails again, check who they are by other means'
  const fallBack = `${check}. If they are who they claim to be, ${ADD_VISIT[place]}; if not, turn them away.`
  const byId = 'If they say that they are enrolled, verify them by their ID.'
  const fix = electrodesLeftOut.length > 0 ? [`Fix the contact at ${electrodesLeftOut.join(', ')}, if you can.`] : []
  const renew =
    (templateAgeDays ?? 0) > OLD_TEMPLATE_DAYS
      ? ['Their last visit was over a month ago, and EEG changes with time, so plan a new visit.']
      : []

  const steps: Record<RejectionCause, string[]> = {
    'no-match':
      kind === 'verify' ? [...fix, refit, fallBack, ...renew] : [...fix, refit, byId, 'If they are new, enroll them.'],
    wiring: [`Check that each lead is in its own socket and that the gain is as usual, then ${again}.`, fallBack],
    'pin-needed': [
      place === 'app'
        ? 'Let the person type their PIN.'
        : 'Run the command at a terminal, where it asks for the PIN, or set THOUGHTPRINT_PIN.',
      'If they have no PIN, verify them by their ID.',
    ],
    'pin-or-signal': [
      refit,
      'Let them enter the PIN again. An administrator can replace a forgotten one.',
      kind === 'verify' ? `${check}.` : byId,
    ],
    replay: [
      source === 'file'
        ? 'Make a new recording: a file that was enrolled or accepted cannot be used again.'
        : 'Check that the signal comes from the cap that they wear, and record again.',
      'If nobody reused a recording by mistake, tell an administrator.',
    ],
    'empty-gallery': ['Check that this is the device that people were enrolled with, or enroll someone with it.'],
  }
  return steps[cause]
}
