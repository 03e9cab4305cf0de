import { randomUUID } from 'node:crypto'
import type { AuditDetails } from '@shared/audit'
import type { Decision, EvidenceStep } from '@shared/decision'
import type { PastDecision } from '@shared/people'
import { mainsHzOf } from '@shared/settings'
import { type AttemptOwner, type Person, type Transaction, unlessDamaged } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import type { RecordedTrial } from '../capture/recorded-trial'
import { isDamaged } from '../admin/damage'
import { type RecordingDigest, factsOf } from '../enroll/recording-digest'
import type { Workspace } from '../session/workspace'
import { type Claim, withPin } from './claim'
import {
  byScore,
  emptyGallery,
  identifiedNobody,
  lockedOut,
  miswired,
  notBothFactors,
  pinNeeded,
  replayNotRuledOut,
  replayed,
  unscored,
  withDamageNotice,
} from './decisions'
import { FAILURE_COST, IDENTIFICATION, clearFailures, countFailure, secondsToWait } from './lockout'
import { type UsedSignal, logUsedSignal } from './replay/log'
import type { ScoredProbe } from './score-probe'
import { auditDetailsOf } from './source'

/** A decision that has yet to be counted and logged. */
interface PendingDecision {
  decision: Decision
  isReplay?: boolean
  /** For an accept: how long the person's replay log was when it was searched, and what is kept of the trials. */
  searched?: number
  digests?: RecordingDigest[]
}

/**
 * The record of one attempt. No outcome is told until it has been counted and logged in one transaction, under a fresh
 * look at the lock, so that attempts made at once on several stations gain nothing.
 * An identification counts against its best candidate: only that person could have been accepted.
 */
export class Attempt {
  /** The trials that have been scored. */
  trials: RecordedTrial[] = []
  private evidence: EvidenceStep[] = []
  /** Who has been charged for this attempt in advance. */
  private readonly charged = new Set<string>()
  /** Whether some score so far was that of a person who has a PIN. */
  private isGuarded = false
  private waitSeconds = 0
  private readonly owner: AttemptOwner

  constructor(
    private readonly workspace: Workspace,
    private readonly claim: Claim,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.owner = claim.person ? { personUid: claim.person.uid } : IDENTIFICATION
    workspace.lastAttempt.discard()
  }

  /** Takes in the score of all the trials so far. */
  note({ outcome, score, thresholds: { accept, reject, deciding } }: ScoredProbe, trials: RecordedTrial[]): void {
    const wasLast = outcome !== 'doubt' && deciding !== accept && deciding !== reject
    const step = wasLast ? { score, accept: deciding, reject: deciding } : { score, accept, reject }
    this.evidence = [...this.evidence.slice(0, trials.length - 1), step]
    this.trials = trials
  }

  /** None for someone who has a PIN: their score is told only if both factors match. */
  async evidenceToShow({ uid }: ScoredProbe): Promise<EvidenceStep[]> {
    this.isGuarded ||= (await unlessDamaged(this.workspace.registry.people.get(uid)))?.pinHash !== null
    return this.isGuarded ? [] : this.evidence
  }

  async isLocked(from: Transaction = this.workspace.registry, owner: AttemptOwner = this.owner): Promise<boolean> {
    this.waitSeconds = await secondsToWait(from, owner)
    return this.waitSeconds > 0
  }

  locked(): Promise<Decision> {
    return this.transaction((tx) => this.log(tx, lockedOut(this.claim, this.waitSeconds), this.claim.person))
  }

  nobodyEnrolled(): Promise<Decision> {
    return this.transaction((tx) => this.log(tx, emptyGallery(this.claim), null))
  }

  async retake(reason: string): Promise<Decision> {
    const decision = await this.transaction(async (tx) => {
      if (this.charged.size === 0) await countFailure(tx, this.owner, FAILURE_COST.retake)
      return this.log(tx, unscored(this.claim, 'retake', reason), this.claim.person)
    })
    this.offerAsVisit(decision)
    return decision
  }

  /** Asking for another trial tells that the first came close, so walking away then counts as a rejection. */
  async chargeDoubt({ uid }: ScoredProbe): Promise<boolean> {
    if (this.charged.has(uid) || (await this.isDamagedCandidate(uid))) return true
    return this.transaction(async (tx) => {
      if (await this.isLocked(tx, { personUid: uid })) return false
      await countFailure(tx, { personUid: uid }, FAILURE_COST.rejection)
      await tx.audit.append(this.workspace.event('second-trial', uid, { source: this.claim.source }))
      this.charged.add(uid)
      return true
    })
  }

  async conclude(scored: ScoredProbe): Promise<Decision> {
    const { workspace, claim } = this
    if (await this.isDamagedCandidate(scored.uid)) {
      return this.transaction((tx) => this.log(tx, identifiedNobody(claim, scored), null))
    }
    const matched = await workspace.registry.people.get(scored.uid)
    const { decision: proposed, searched, isReplay, digests = [] } = await this.propose(scored, matched)

    const decision = await this.transaction(async (tx) => {
      const owner = { personUid: matched.uid }
      const prepaid = this.charged.has(matched.uid)
      if (!prepaid && (await this.isLocked(tx, owner)))
        return this.log(tx, lockedOut(claim, this.waitSeconds), claim.person)
      if (proposed.outcome === 'accept') {
        if ((await tx.fingerprints.length(matched.uid)) !== searched) return null
        await clearFailures(tx, owner)
        for (const { fingerprint } of digests) {
          await logUsedSignal(tx, matched.uid, { purpose: 'verification', fingerprint })
        }
        // Any other trial may be an impostor's, who has not consented to its being kept.
        await this.keep(tx, matched, digests)
      } else if (!prepaid) {
        await countFailure(tx, owner, FAILURE_COST.rejection)
      }
      if (!claim.person) await clearFailures(tx, IDENTIFICATION)
      return this.log(tx, proposed, proposed.id === null ? null : matched)
    })
    // Another station accepted this person meanwhile, perhaps on this very signal: search again.
    if (!decision) return this.conclude(scored)
    if (!isReplay && decision.outcome !== 'locked') this.offerAsVisit(decision)
    if (decision.cause === 'pin-needed') workspace.lastAttempt.awaitPin((pin) => this.concludeWithPin(scored, pin))
    return decision
  }

  /**
   * Decides again on the same trials. The request for the PIN was counted as a rejection, so a wrong PIN and none at
   * all cost the same, and only an accept takes it back.
   */
  private concludeWithPin(scored: ScoredProbe, pin: string): Promise<Decision> {
    // Without the capture's signal, which was aborted when the capture ended.
    const attempt = new Attempt(this.workspace, withPin(this.claim, pin), undefined)
    attempt.trials = this.trials
    attempt.evidence = this.evidence
    attempt.charged.add(scored.uid)
    return attempt.conclude(scored)
  }

  /** Nothing is charged to such a person, who cannot be accepted. A claimed person was checked with the claim. */
  private async isDamagedCandidate(uid: string): Promise<boolean> {
    return this.claim.person === null && isDamaged(this.workspace, uid)
  }

  private offerAsVisit({ id, outcome, source }: Decision): void {
    if (this.trials.length > 0)
      this.workspace.lastAttempt.set({ id, accepted: outcome === 'accept', trials: this.trials, source })
  }

  private async propose(scored: ScoredProbe, matched: Person): Promise<PendingDecision> {
    const { workspace, claim, trials } = this
    const accepted = scored.outcome === 'accept'
    if (matched.pinHash && !claim.pinGiven) return { decision: pinNeeded(claim) }
    if (matched.pinHash && !((await claim.passesPin(matched)) && accepted)) return { decision: notBothFactors(claim) }
    const evidence = this.isGuarded && !matched.pinHash ? [] : this.evidence
    const decision = { ...(await byScore(workspace, claim, scored, matched)), trials: trials.length, evidence }
    if (!accepted) return { decision: (await this.isMiswired(scored)) ? miswired(decision) : decision }

    const { fingerprints } = workspace.registry
    const searched = await fingerprints.length(matched.uid)
    const logs = [await fingerprints.list<UsedSignal>(matched.uid)]
    for (const rival of scored.rivals) {
      const log = await unlessDamaged(fingerprints.list<UsedSignal>(rival))
      if (!log) return { decision: replayNotRuledOut(claim), isReplay: true }
      // The person's own comes last, where the search is most thorough.
      logs.unshift(log)
    }
    const digests = await workspace.compute.run('matching', 'digestsIfFresh', {
      recordings: trials.map(({ recording }) => recording),
      used: logs.flat().map(({ fingerprint }) => fingerprint),
      mainsHz: mainsHzOf(claim.settings),
    })
    return digests ? { decision, searched, digests } : { decision: replayed(claim), isReplay: true }
  }

  /** Only for a claim: in an identification the advice would be a hint about anyone enrolled. */
  private async isMiswired({ gallery, uid, leftOut }: ScoredProbe): Promise<boolean> {
    const { workspace, claim, trials } = this
    const request = { gallery, uid, leftOut, trials, fmr: claim.settings.fmr }
    return claim.person !== null && workspace.galleries.run('isMiswired', request)
  }

  private async keep(tx: Transaction, { uid }: Person, digests: RecordingDigest[]): Promise<void> {
    const { source, settings } = this.claim
    if (settings.verificationKeepHours === 0) return
    const recordedAt = new Date().toISOString()
    const expiresAt = new Date(Date.now() + settings.verificationKeepHours * 3_600_000).toISOString()
    const circumstances = { purpose: 'verification', visit: randomUUID(), recordedAt, expiresAt, source } as const
    for (const [index, trial] of this.trials.entries()) {
      await tx.recordings.add(uid, factsOf(trial, digests[index], circumstances), trial.recording)
    }
  }

  private async log(tx: Transaction, decision: Decision, person: Person | null): Promise<Decision> {
    const { kind, outcome, stage, trials, score, source, origin, reason, cause } = decision
    if (person) {
      const past: PastDecision = { at: new Date().toISOString(), kind, outcome, stage, trials, score, source, reason }
      await tx.decisions.append(person.uid, { ...past, origin })
    }
    const request: AuditDetails = cause === 'pin-needed' ? { pinNeeded: true } : {}
    const details = { kind, outcome, stage, trials, source, ...request, ...auditDetailsOf(origin) }
    await tx.audit.append(this.workspace.event('decision', person?.uid, details))
    return withDamageNotice(decision, this.workspace.galleries.damaged.size > 0)
  }

  private transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    throwIfCancelled(this.signal)
    return this.workspace.registry.transaction(work)
  }
}
