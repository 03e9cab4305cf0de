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
  computing: { title: 'Computing.', tone: 'info' },
}

const STORE_AWAY: Record<CaptureState['saved'], PhaseNotice> = {
  no: {
    title: 'Not saved yet.',
    tone: 'fair',
    text: 'Leave the station open: it saves the recordings as soon as it can.',
  },
  unconfirmed: {
    title: 'The save is not confirmed.',
    tone: 'fair',
    text: 'Leave the station open: once the store is back it finds out, and saves the recordings if they are not there.',
  },
  yes: {
    title: 'Saved.',
    tone: 'good',
    text: 'The store went away just afterwards, so the thresholds appear once it is back. Do not repeat the enrollment.',
  },
}

export function phaseNotice({ phase, saved }: CaptureState): PhaseNotice | undefined {
  return phase === 'store-away' ? STORE_AWAY[saved] : PHASES[phase]
}
