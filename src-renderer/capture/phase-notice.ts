import type { CaptureState } from '@shared/contract/capture'
import type { Tone } from '../design'

/** `text` replaces the station's message where another notice already gives the cause. */
export interface PhaseNotice {
  title: string
  tone: Tone
  text?: string
}

const PHASES: Partial<Record<CaptureState['phase'], PhaseNotice>> = {
  contact: { title: 'Checking contact.', tone: 'info' },
  'device-lost': {
    title: 'Paused.',
    tone: 'fair',
    text: 'The trials kept so far are safe. Connect the device to go on.',
  },
  stalled: { title: 'Paused.', tone: 'fair' },
  paused: { title: 'Paused while the station was locked.', tone: 'fair' },
  computing: { title: 'Working out the result.', tone: 'info' },
}

const BY_OPERATOR: PhaseNotice = {
  title: 'Paused.',
  tone: 'info',
  text: 'The trials kept so far are safe. One that was under way will start again.',
}

const STORE_UNREACHABLE: Record<CaptureState['saved'], PhaseNotice> = {
  no: {
    title: 'Not saved yet.',
    tone: 'fair',
    text: 'Leave the station open: it saves the recordings as soon as it can.',
  },
  unconfirmed: {
    title: 'The save is not confirmed.',
    tone: 'fair',
    text: 'Leave the station open: once the store can be reached it finds out, and saves the recordings if they are not there.',
  },
  yes: {
    title: 'Saved.',
    tone: 'good',
    text: 'The store cannot be reached now, so the thresholds will appear when it can. Do not repeat the enrollment.',
  },
}

export function phaseNotice({ phase, saved, pausedBy }: CaptureState): PhaseNotice | undefined {
  if (phase === 'paused' && pausedBy === 'operator') return BY_OPERATOR
  return phase === 'store-away' ? STORE_UNREACHABLE[saved] : PHASES[phase]
}
