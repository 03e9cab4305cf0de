import type { Candidate, Decision, Outcome, RejectionCause } from '@shared/decision'
import { Problem } from '@shared/problem'
import { leftOutText } from '@shared/quality'
import { type Person, unlessDamaged } from '../../registry'
import { templateAgeDays } from '../galleries/entry'
import type { Workspace } from '../session/workspace'
import type { Claim } from './claim'
import { secondsToWait } from './lockout'
import type { ScoredProbe } from './score-probe'

/** A decision that shows no score. */
export function unscored({ person, source, origin }: Claim, outcome: Outcome, reason: string | null): Decision {
  return {
    kind: person ? 'verify' : 'identify',
    outcome,
    id: person?.id ?? null,
    name: person?.name ?? null,
    stage: null,
    trials: null,
    score: null,
    thresholds: null,
    errorRates: null,
    evidence: [],
    electrodesLeftOut: [],
    notices: [],
    provisional: false,
    reason,
    cause: outcome === 'reject' ? 'no-match' : null,
    retryAfterSeconds: null,
    source,
    origin,
    method: null,
    templateAgeDays: null,
    candidates: [],
    published: null,
  }
}

export function lockedOut(claim: Claim, seconds: number): Decision {
  const reason = `Too many attempts in a row have failed; wait ${seconds} s and try again.`
  return { ...unscored(claim, 'locked', reason), retryAfterSeconds: seconds }
}

/** The decision that the score alone gives. `matched` is the claimed person, or the best candidate. */
export async function byScore(
  workspace: Workspace,
  claim: Claim,
  scored: ScoredProbe,
  matched: Person,
): Promise<Decision> {
  const { stage, score, thresholds, errorRates, provisional, method, published, leftOut } = scored
  const outcome = scored.outcome === 'accept' ? 'accept' : 'reject'
  const named = claim.person ?? (outcome === 'accept' ? matched : null)
  const template = named && workspace.galleries.facts.get(named.uid)?.template
  const { items } = await workspace.registry.people.list(scored.candidates.map(({ uid }) => uid))
  const candidates: Candidate[] = []
  for (const { uid, score } of scored.candidates) {
    const person = items.find((each) => each.uid === uid)
    // A runner-up's score would be a free try at someone who has a PIN, or who must wait.
    const isGuarded =
      uid !== matched.uid &&
      (!person || person.pinHash || (await unlessDamaged(secondsToWait(workspace.registry, { personUid: uid }))) !== 0)
    if (person && !isGuarded) candidates.push({ id: person.id, score })
  }
  return {
    ...unscored(claim, outcome, outcome === 'reject' ? claim.leftOut : null),
    ...{ stage, score, thresholds, errorRates, provisional, method, published, candidates },
    electrodesLeftOut: [...new Set(leftOut.map(({ name }) => name))],
    notices:
      leftOut.length > 0
        ? [`It was decided without ${leftOutText(leftOut)}, on thresholds set for the electrodes that were left.`]
        : [],
    id: named?.id ?? null,
    name: named?.name ?? null,
    templateAgeDays: template ? templateAgeDays(template.newestVisitAt) : null,
  }
}

/** Says neither which electrodes nor what gain, which would be a recipe. */
export function miswired(rejection: Decision): Decision {
  return { ...rejection, cause: 'wiring', reason: 'The signal does not match, and the wiring may be at fault.' }
}

function rejected(claim: Claim, cause: RejectionCause, reason: string): Decision {
  return { ...unscored(claim, 'reject', reason), cause }
}

export function emptyGallery(claim: Claim): Decision {
  return rejected(claim, 'empty-gallery', 'Nobody is enrolled with this kind of signal.')
}

export function replayed(claim: Claim): Decision {
  return rejected(claim, 'replay', 'This signal has been used before, so it is taken for a replay.')
}

/** Shows no score, so that nobody can work on the two factors one at a time. */
export function notBothFactors(claim: Claim): Decision {
  return rejected(claim, 'pin-or-signal', 'Either the PIN is wrong or the signal does not match.')
}

/** The same whether or not the signal matched, or being asked for a PIN would tell an impostor that it had. */
export function pinNeeded(claim: Claim): Decision {
  return rejected(claim, 'pin-needed', 'A PIN is needed before the station can say who this is, if anyone.')
}

// What to answer when a signal comes near someone whose data is damaged. None of it is an accept.

/** A damaged best candidate keeps their rank, so that their signal is not taken for the next best person's. */
export function identifiedNobody(claim: Claim, { outcome }: ScoredProbe): Decision {
  if (outcome !== 'accept') return unscored(claim, 'reject', claim.leftOut)
  throw new Problem(
    'store-damaged',
    'The signal is most like that of someone whose stored data fails its integrity check; restore a backup, or erase the damaged entries and enroll them again.',
  )
}

/** The claim would be accepted, but its signal may be a replay of a rival's. */
export function replayNotRuledOut(claim: Claim): Decision {
  return unscored(
    claim,
    'retake',
    'The signal cannot be checked for a replay, since it also resembles someone whose stored data is damaged; record a new trial, and tell an administrator.',
  )
}

/** Someone whose template or features are damaged is in no gallery, and is to an identification as if not enrolled. */
export function withDamageNotice(decision: Decision, anyDamaged: boolean): Decision {
  if (decision.kind !== 'identify' || !anyDamaged) return decision
  const notice =
    'Some of the people enrolled cannot be identified, since their stored data is damaged; tell an administrator.'
  return { ...decision, notices: [...decision.notices, notice] }
}
