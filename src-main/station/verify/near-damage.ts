import type { Decision } from '@shared/decision'
import { Problem } from '@shared/problem'
import type { Claim } from './claim'
import { unscored } from './decisions'
import type { ScoredProbe } from './score-probe'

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
