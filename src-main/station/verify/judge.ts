import type { Decision, EvidenceStep } from '@shared/decision'
import { evidenceOf } from '@shared/matching'
import { endsInRetake } from '../../matching'
import type { Fault, RecordedTrial } from '../capture/recorded-trial'
import { damagedPerson } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import { Attempt } from './attempt'
import type { Claim } from './claim'
import type { Scoring } from './score-probe'

/** Where the trials of a decision come from: a subject at the station, or a file. */
export interface Probes {
  first(): Promise<RecordedTrial | Fault>
  /**
   * The second stage: one further trial at each call, or null at the end of a file. A station never answers null, since
   * someone who could stop at their best trial would gain by it. Null itself where no further trial can be had.
   */
  second: (() => Promise<RecordedTrial | Fault | null>) | null
  /** Hears how the evidence stands, whenever it calls for another trial. */
  inDoubt?(evidence: EvidenceStep[]): void
  signal?: AbortSignal
}

/** Decides a claim, asking for further trials only while it is in doubt. */
export async function judge(workspace: Workspace, claim: Claim, probes: Probes): Promise<Decision> {
  const attempt = new Attempt(workspace, claim, probes.signal)
  if (await attempt.isLocked()) return attempt.locked()
  if (claim.galleries.length === 0) return attempt.nobodyEnrolled()

  const first = await probes.first()
  if ('fault' in first) return attempt.retake(first.fault)
  let scored = await score(workspace, claim, [first], probes.second !== null)
  if ('fault' in scored) return attempt.retake(scored.fault)
  attempt.note(scored, [first])

  const refusals: string[] = []
  while (scored.outcome === 'doubt') {
    if (!(await attempt.chargeDoubt(scored))) return attempt.locked()
    probes.inDoubt?.(await attempt.evidenceToShow(scored))
    const further = (await probes.second?.()) ?? null
    if (further && 'fault' in further) return attempt.retake(further.fault)

    const trials: RecordedTrial[] = further ? [...attempt.trials, further] : attempt.trials
    const next: Scoring = await score(workspace, claim, trials, further !== null)
    if ('fault' in next) refusals.push(next.fault)
    else if (further) refusals.length = 0
    if (endsInRetake({ trials: attempt.trials.length, refused: refusals.length, hasMore: further !== null })) {
      return attempt.retake(refusals[refusals.length - 1])
    }
    if (!('fault' in next)) attempt.note((scored = next), trials)
  }
  return attempt.conclude(scored)
}

function score({ galleries }: Workspace, claim: Claim, trials: RecordedTrial[], canGoOn: boolean): Promise<Scoring> {
  const { person, settings } = claim
  const { fmr, trials: mostTrials } = settings
  const evidence = evidenceOf(trials.length, !canGoOn || trials.length >= mostTrials)
  const request = { galleries: claim.galleries, claimed: person?.uid ?? null, trials, evidence, fmr, mostTrials }
  // Someone whose rows turn out to be damaged leaves the gallery, which is then not what to tell them.
  return galleries.run('score', request).finally(() => {
    if (person && galleries.damaged.has(person.uid)) throw damagedPerson()
  })
}
