import type { Decision } from '@shared/decision'
import { Problem } from '@shared/problem'
import { PICTURES_PER_BLOCK } from '@shared/protocols/timing'
import type { Source } from '@shared/source'
import type { Span } from '@shared/span'
import { PICTURE_EPOCH_SECONDS, PICTURE_MARKER, TRIAL_SECONDS } from '@shared/tasks'
import { channelNames, crop, durationSeconds, sampleCount, windowsIn } from '../../signal/recording'
import type { RecordedTrial } from '../capture/recorded-trial'
import type { Workspace } from '../session/workspace'
import { type ClaimRequest, openClaim } from './claim'
import { judge } from './judge'

/** Verifies or identifies from a recording: its first 10 s are the first trial, and so on. */
export async function decideOnRecording(
  workspace: Workspace,
  request: Pick<ClaimRequest, 'id' | 'pin'>,
  trial: RecordedTrial,
  source: Source = 'file',
): Promise<Decision> {
  const { recording, task } = trial
  const claim = await openClaim(workspace, { ...request, source, task, electrodes: channelNames(recording) })
  const [first, ...further] = trialSpans(trial)
  if (!first) {
    throw new Problem(
      'too-little-signal',
      `The recording holds ${durationSeconds(recording).toFixed(1)} s of signal and a trial takes ${TRIAL_SECONDS} s; give a longer one.`,
    )
  }
  const trialAt = (span: Span): RecordedTrial => ({ ...trial, recording: crop(recording, span) })
  const second = (): Promise<RecordedTrial | null> => {
    const span = further.shift()
    return Promise.resolve(span ? trialAt(span) : null)
  }
  return judge(workspace, claim, {
    first: () => Promise.resolve(trialAt(first)),
    second: further.length > 0 ? second : null,
  })
}

/** Of pictures, a trial is the seconds after ten onsets, however far apart those are. */
export function trialSpans({ recording, task }: RecordedTrial): Span[] {
  const { rateHz, markers } = recording
  const total = sampleCount(recording)
  const onsets = task === 'picture' ? markers.filter(({ label }) => label === PICTURE_MARKER) : []
  if (onsets.length === 0) return windowsIn({ start: 0, end: total }, Math.round(TRIAL_SECONDS * rateHz))
  return windowsIn({ start: 0, end: onsets.length }, PICTURES_PER_BLOCK).map(({ start, end }) => ({
    start: onsets[start].atSample,
    end: Math.min(total, onsets[end - 1].atSample + Math.round(PICTURE_EPOCH_SECONDS * rateHz)),
  }))
}
