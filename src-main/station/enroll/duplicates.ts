import { Problem } from '@shared/problem'
import { TRIAL_SECONDS } from '@shared/tasks'
import type { Person } from '../../registry'
import { type Recording, crop, sampleCount } from '../../signal/recording'
import type { Fingerprint } from '../verify/replay/fingerprint'
import type { Workspace } from '../session/workspace'
import type { UsedSignal } from '../verify/replay/log'
import type { RecordingDigest } from './recording-digest'
import { recordingsOf } from './template-inputs'

/**
 * The same signal twice would pass for two visits, and make a person look steadier than they are. File names and
 * header dates prove nothing, so this goes by content: the start, middle and end of each recording.
 */
export async function refuseDuplicates(
  workspace: Workspace,
  person: Person | null,
  recordings: readonly Recording[],
  digests: readonly RecordingDigest[],
): Promise<void> {
  const log = person ? await workspace.registry.fingerprints.list<UsedSignal>(person.uid) : []
  const logged = log.filter(({ purpose }) => purpose === 'enrollment').map(({ fingerprint }) => fingerprint)
  for (const [index, recording] of recordings.entries()) {
    const given = digests.slice(0, index).map(({ fingerprint }) => fingerprint)
    // The log outlives a removed visit, which may be enrolled again, so the recordings themselves have the last word.
    const isStored = async (): Promise<boolean> =>
      person !== null &&
      (await isAmong(workspace, recording, logged)) &&
      isAmong(workspace, recording, await enrolledFingerprints(workspace, person.uid))
    if ((await isAmong(workspace, recording, given)) || (await isStored())) {
      throw new Problem('already-exists', 'This signal is in the enrollment already; give a recording that is new.')
    }
  }
}

export async function isAmong({ compute }: Workspace, recording: Recording, used: Fingerprint[]): Promise<boolean> {
  return used.length > 0 && compute.run('matching', 'anyReplay', { recordings: samplesOf(recording), used })
}

/** Of the enrollment recordings that a person has now. */
export async function enrolledFingerprints(
  { registry, compute }: Workspace,
  personUid: string,
): Promise<Fingerprint[]> {
  const fingerprints: Fingerprint[] = []
  for (const { uid, purpose } of await recordingsOf(registry, personUid)) {
    if (purpose !== 'enrollment') continue
    const recordings = [await registry.recordings.samples(uid)]
    fingerprints.push((await compute.run('matching', 'digests', { recordings }))[0].fingerprint)
  }
  return fingerprints
}

function samplesOf(recording: Recording): Recording[] {
  const length = Math.min(sampleCount(recording), Math.round(TRIAL_SECONDS * recording.rateHz))
  const starts = new Set([0, 0.5, 1].map((share) => Math.floor(share * (sampleCount(recording) - length))))
  return [...starts].map((start) => crop(recording, { start, end: start + length }))
}
