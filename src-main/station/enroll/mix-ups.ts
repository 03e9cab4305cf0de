import { isProblem } from '@shared/problem'
import { channelNames, crop } from '../../signal/recording'
import type { Take } from '../capture/take'
import { galleryKey } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import { scopeOfSearch } from '../verify/claim'
import { trialSpans } from '../verify/file-verification'
import type { Scored, ScoringRequest } from '../verify/score-probe'
import type { Application } from './application'

const MOST_TRIALS = 3

/**
 * Looks, before an enrollment is saved, for a visit under the wrong ID and for one person under two. People differ
 * between days and some resemble each other, so these only warn.
 */
export async function mixUpNotices(
  workspace: Workspace,
  application: Application,
  takes: readonly Take[],
): Promise<string[]> {
  try {
    return await (application.person ? unlikeVisit : enrolledAlready)(workspace, application, takes)
  } catch (error) {
    // What cannot be scored says nothing either way, and saving reports any real fault.
    if (isProblem(error)) return []
    throw error
  }
}

export function doubleNotice(otherId: string): string {
  return `This signal matches "${otherId}", who is enrolled already; if they are one person, erase one of the two.`
}

async function unlikeVisit(
  workspace: Workspace,
  { id, person, template }: Application,
  takes: readonly Take[],
): Promise<string[]> {
  if (!person || !template) return []
  const rulings = await rulingsOn(workspace, takes, [galleryKey(template.setup, person.simulated)], person.uid)
  if (rulings.length === 0 || rulings.some(({ outcome }) => outcome !== 'reject')) return []
  return [
    `This visit is unlike the earlier ones of "${id}". That happens between days, but if it is someone else, they can ` +
      'now pass as this person: have a clinician order a retake of it, or erase the person and enroll them again.',
  ]
}

async function enrolledAlready(
  workspace: Workspace,
  { source }: Application,
  takes: readonly Take[],
): Promise<string[]> {
  await workspace.galleries.sync()
  const [{ recording, task }] = takes
  const { galleries } = scopeOfSearch(workspace, { source, task, electrodes: channelNames(recording) })
  const rulings = galleries.length > 0 ? await rulingsOn(workspace, takes, galleries, null) : []
  const agree = rulings.every(
    ({ outcome, provisional, uid }) => outcome === 'accept' && !provisional && uid === rulings[0].uid,
  )
  return rulings.length > 0 && agree ? [doubleNotice((await workspace.registry.people.get(rulings[0].uid)).id)] : []
}

async function rulingsOn(
  workspace: Workspace,
  takes: readonly Take[],
  galleries: string[],
  claimed: string | null,
): Promise<Scored[]> {
  const { fmr, trials: mostTrials } = await workspace.settings()
  const trials = takes.flatMap((take) =>
    trialSpans(take).map((span) => ({ ...take, recording: crop(take.recording, span) })),
  )
  const rulings: Scored[] = []
  for (const trial of trials.slice(0, MOST_TRIALS)) {
    const request: ScoringRequest = {
      galleries,
      claimed,
      fmr,
      mostTrials,
      takes: [trial],
      evidence: 'only',
    }
    const scoring = await workspace.galleries.consult(galleries, () =>
      workspace.compute.run('matching', 'score', request),
    )
    if ('outcome' in scoring) rulings.push(scoring)
  }
  return rulings
}
