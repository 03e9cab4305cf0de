import type { SignalHealth } from '@shared/contract/signal'
import { pictureEpochs } from '../../methods/picture-gamma/epochs'
import { assess, contactVerdict, gate, suspectElectrodes } from '../../quality'
import { type Recording, channelNames, missingFrom, pickElectrodes } from '../../signal/recording'
import { welch } from '../../signal/spectrum'

/** High enough to show mains hum at 60 Hz. */
const SPECTRUM_TOP_HZ = 70

const BLINKED = 'Blinks or movements followed too many pictures; ask the subject to blink only between them.'

export interface LiveSignal {
  recording: Recording
  mainsHz?: 50 | 60
}

export type LiveCheck = 'contactFault' | 'trialFault' | 'pictureFault'

export interface SignalJobs {
  health(signal: LiveSignal): Pick<SignalHealth, 'channels' | 'contact' | 'mainsHz' | 'spectrum'>
  /** Each of these three gives the fault in a sentence, or null where there is none. */
  contactFault(signal: LiveSignal): string | null
  trialFault(signal: LiveSignal): string | null
  pictureFault(signal: LiveSignal): string | null
  /** The sets of bad electrodes without which a check would pass, the best first. */
  curesOf(signal: LiveSignal & { check: LiveCheck }): string[][]
}

export function createSignalJobs(): SignalJobs {
  const trialFault = ({ recording, mainsHz }: LiveSignal): string | null => {
    const verdict = gate(recording, { mainsHz, live: true })
    return verdict.usable ? null : verdict.reason
  }
  const jobs: SignalJobs = {
    health({ recording, mainsHz }) {
      const report = assess(recording, { mainsHz })
      const verdict = contactVerdict(report)
      const spectra = recording.channels.map(({ microvolts }) =>
        welch(microvolts, recording.rateHz, {
          segmentSamples: Math.round(recording.rateHz),
          highestHz: SPECTRUM_TOP_HZ,
        }),
      )
      return {
        channels: report.channels,
        contact: { ready: verdict.ready, reason: verdict.ready ? null : verdict.reason },
        mainsHz: report.mainsHz,
        spectrum: { stepHz: spectra[0].binHz, power: spectra.map(({ density }) => Float32Array.from(density)) },
      }
    },
    contactFault({ recording, mainsHz }) {
      const verdict = contactVerdict(assess(recording, { mainsHz }))
      return verdict.ready ? null : verdict.reason
    },
    trialFault,
    pictureFault(signal) {
      const findings = assess(signal.recording, { mainsHz: signal.mainsHz }).windows.flatMap((each) => each.findings)
      const blinked =
        findings.some(({ check }) => check === 'blink') ||
        pictureEpochs({ recording: signal.recording, excluded: [] }).some(({ blink }) => blink)
      return trialFault(signal) ?? (blinked ? BLINKED : null)
    },
    curesOf({ recording, mainsHz, check }) {
      const names = channelNames(recording)
      return suspectElectrodes(recording).filter((bad) => {
        const rest = missingFrom(bad, names)
        return rest.length > 0 && jobs[check]({ recording: pickElectrodes(recording, rest), mainsHz }) === null
      })
    },
  }
  return jobs
}
