import type { Finding, QualityReport } from '@shared/quality'
import { mergeSpans, type Span } from '@shared/span'
import { TRIAL_SECONDS } from '@shared/tasks'
import { durationSeconds, type Recording, sampleCount } from '../signal/recording'
import { isDead, leavesNoEeg, sentenceFor } from './checks'
import { unlikeEeg } from './eeg-check'
import { samplesIn } from './marks'
import { lossesByEnd, reportOn } from './report'
import { type WindowChecks, checkWindows } from './window-checks'

export interface GateOptions {
  mainsHz?: 50 | 60 | null
  /** The trial can be recorded again, so any lost, flat or railed signal refuses it. */
  live?: boolean
  /** Whether a clinician marked a channel good in a window. That cannot revive a flat or railed one. */
  trusted?: (channel: number, window: Span) => boolean
}

/** `report` is worked out when it is first read, so that matching does not pay for it. */
export type GateResult = Verdict & { report: QualityReport }

type Verdict =
  | { usable: true; excluded: Span[]; tolerated: SpoiledWindow[]; keptSeconds: number; refusedSeconds: number }
  | { usable: false; reason: string }

/** `harm` is how many times its limit the window's worst fault is. */
export interface SpoiledWindow extends Span {
  harm: number
}

/**
 * A blink costs its window, not the recording: where artifacts would take more than the rest of this share, the
 * mildest windows stay. People who blink every other second could otherwise never enroll.
 */
const KEPT_SHARE = 0.6

/** A fragment between two losses that is too short for any method. */
export const SHORTEST_FRAGMENT_SECONDS = 0.9

/** Decides whether a recording can be matched on, and which spans to leave out. */
export function gate(recording: Recording, options: GateOptions = {}): GateResult {
  return gateChecked(checkWindows(recording), options)
}

export function gateChecked(checked: WindowChecks, { mainsHz = null, live = false, trusted }: GateOptions): GateResult {
  const findings = checked.findings.map((windows, channel) =>
    windows.map((found, at) =>
      found.length > 0 && trusted?.(channel, checked.windows[at]) ? found.filter(isDead) : found,
    ),
  )
  let report: QualityReport | undefined
  return Object.defineProperty(decide({ ...checked, findings }, live), 'report', {
    enumerable: true,
    get: () => (report ??= reportOn(checked, mainsHz)),
  }) as GateResult
}

function decide(checked: WindowChecks, live: boolean): Verdict {
  const { recording, windows, findings } = checked
  if (windows.length === 0) return { usable: false, reason: 'The recording holds no signal; record it again.' }
  const [loss] = lossesByEnd(recording).values()
  if (live && loss) return { usable: false, reason: sentenceFor([], loss) }

  const secondsOf = ({ start, end }: Span): number => (end - start) / recording.rateHz
  const judged = windows.map((span, window) => ({
    ...span,
    harm:
      loss && secondsOf(span) < SHORTEST_FRAGMENT_SECONDS
        ? Infinity
        : findings.reduce((worst, channel) => Math.max(worst, ...channel[window].map(harmOf)), 0),
  }))
  const ruined = judged.filter(({ harm }) => harm === Infinity)
  const total = sampleCount(recording)
  const enough = Math.min(KEPT_SHARE * total, TRIAL_SECONDS * recording.rateHz)
  const retake = live && findings.some((channel) => channel.some((found) => found.some(isDead)))
  if (retake || total - samplesIn(ruined) < enough) return { usable: false, reason: mainCause(checked, loss) }
  const unlike = unlikeEeg(checked)
  if (unlike) return { usable: false, reason: unlike }

  const spoiled = judged.filter(({ harm }) => harm > 0 && harm < Infinity)
  const { dropped, tolerated } = dropWorst(spoiled, total, samplesIn(ruined))
  const excluded = mergeSpans([...ruined, ...dropped])
  const refusedSeconds = samplesIn(excluded) / recording.rateHz
  return { usable: true, excluded, tolerated, keptSeconds: durationSeconds(recording) - refusedSeconds, refusedSeconds }
}

/** Drops windows, the worst first, for as long as enough of `total` samples stays beside those `gone` already. */
export function dropWorst(
  spoiled: readonly SpoiledWindow[],
  total: number,
  gone: number,
): { dropped: SpoiledWindow[]; tolerated: SpoiledWindow[] } {
  const tolerated = [...spoiled].sort((a, b) => b.harm - a.harm)
  let kept = total - gone
  const count = tolerated.findIndex(({ start, end }) => (kept -= end - start) < KEPT_SHARE * total)
  return { dropped: tolerated.splice(0, count < 0 ? tolerated.length : count), tolerated }
}

/** Infinite where no EEG is left; nothing for hum, which no method hears. */
function harmOf(found: Finding): number {
  if (leavesNoEeg(found)) return Infinity
  return found.severity === 'bad' && found.check !== 'mains' ? found.value / found.limit : 0
}

/** Names the fault that ruined the most windows, on the electrodes that it hit hardest. */
function mainCause({ names, findings, windows }: WindowChecks, loss: Finding | undefined): string {
  const ruined = findings.map((channel) => channel.flat().filter(leavesNoEeg))
  const worst = ruined.reduce((most, channel) => (channel.length > most.length ? channel : most), [])
  if (loss && worst.length < windows.length / 4) return sentenceFor([], loss)
  const count = (channel: Finding[], { check }: Finding): number => channel.filter((f) => f.check === check).length
  const kinds = [...new Map(worst.map((found) => [found.check, found])).values()]
  const [cause] = kinds.sort((a, b) => count(worst, b) - count(worst, a))
  return sentenceFor(
    names.filter((_, channel) => count(ruined[channel], cause) >= count(worst, cause) / 2),
    cause,
  )
}
