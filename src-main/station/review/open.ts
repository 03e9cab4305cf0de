import type { OpenRecording, OpenVisit, RecordingReview, Reviewed } from '@shared/review'
import type { Workspace } from '../session/workspace'
import { intendedUse } from './intended-use'
import { entryOf } from './queue'
import { analyserOf, type Reviewable } from './recording-analyser'

export async function reviewedOf(workspace: Workspace, stored: Reviewable): Promise<Reviewed> {
  const { uid, personUid, review } = stored
  const analyser = analyserOf(workspace)
  const template = await analyser.template(personUid)
  const use = await analyser.ask('use', { uid, marks: review.marks, ...intendedUse(stored, template) })
  return { review, ...use, templateElectrodes: template?.electrodes ?? null }
}

export function openRecording(workspace: Workspace, uid: string): Promise<OpenRecording> {
  const analyser = analyserOf(workspace)
  const checking = analyser.stored(uid).then((stored) => checked(workspace, stored))
  analyser.checks.set(uid, checking)
  return checking.finally(() => analyser.checks.get(uid) === checking && analyser.checks.delete(uid))
}

async function checked(workspace: Workspace, stored: Reviewable): Promise<OpenRecording> {
  return {
    entry: entryOf(stored, await workspace.registry.people.get(stored.personUid)),
    inspection: await analyserOf(workspace).ask('inspection', { uid: stored.uid }),
    ...(await reviewedOf(workspace, stored)),
  }
}

/** The visit of recording `uid`. One timeline has one rate and one set of rows, so any that differ are only counted. */
export async function openVisit(workspace: Workspace, uid: string): Promise<OpenVisit> {
  const own = await analyserOf(workspace).stored(uid)
  const { items, damaged } = await workspace.registry.recordings.list<RecordingReview>(own.personUid)
  const ofVisit = items.filter(({ visit }) => visit === own.visit)
  const layoutOf = ({ rateHz, electrodes }: Reviewable): string => JSON.stringify([rateHz, electrodes])
  const recordings: OpenRecording[] = []
  for (const stored of ofVisit) {
    if (layoutOf(stored) === layoutOf(own)) recordings.push(await checked(workspace, stored))
  }
  return { recordings, different: ofVisit.length - recordings.length, damaged: damaged.length }
}
