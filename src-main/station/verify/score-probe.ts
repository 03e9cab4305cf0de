import type { Decision, ErrorRates } from '@shared/decision'
import type { Evidence, Verdict } from '@shared/matching'
import type { MethodId } from '@shared/methods'
import { type LeftOutElectrode, tooManyLeftOut } from '@shared/quality'
import { type Gallery, describeProbe, matchesIfRewired } from '../../matching'
import type { DescribedTrial } from '../../methods/method'
import { sum } from '../../signal/statistics'
import type { Fault, RecordedTrial } from '../capture/recorded-trial'
import { type GalleryCache, changedJustNow } from '../galleries/gallery-cache'

/** Whose used signal is searched for the probe, beside the matched person's. */
const MOST_RIVALS = 3

const NOT_ENROLLED = 'left out of the enrollment'

export interface ScoringRequest {
  galleries: string[]
  /** The uid of the claimed person; null to identify. */
  claimed: string | null
  trials: RecordedTrial[]
  evidence: Evidence
  fmr: number
  mostTrials: number
}

export interface ScoredProbe extends Verdict {
  gallery: string
  method: MethodId
  /** The claimed person, or the best candidate. */
  uid: string
  /** Best first; empty for a claim. */
  candidates: { uid: string; score: number }[]
  /** People whom an accepted probe resembles even more: a replay is most like the person that it came from. */
  rivals: string[]
  leftOut: LeftOutElectrode[]
  provisional: boolean
  errorRates: ErrorRates
  published: Decision['published']
}

export type Scoring = ScoredProbe | Fault

/** A provisional verdict is loose, so it gives way to a calibrated one that is even in doubt. */
function rankOf({ outcome, provisional }: ScoredProbe): number {
  return (provisional ? { accept: 3, doubt: 2, reject: 0 } : { accept: 5, doubt: 4, reject: 1 })[outcome]
}

/** Scores a probe in each gallery, and answers with the strongest verdict. */
export function scoreProbe(cache: GalleryCache, request: ScoringRequest): Scoring {
  const present = request.galleries.filter((key) => cache.has(key))
  if (present.length === 0) throw changedJustNow()
  const people = sum(present.map((key) => cache.gallery(key).size))
  const results = present.map((key) => {
    const gallery = cache.gallery(key)
    return scoreIn(key, gallery, request, (request.fmr * gallery.size) / people)
  })
  const margin = ({ score, thresholds }: ScoredProbe): number => score - thresholds.accept
  const scored = results.filter((result): result is ScoredProbe => !('fault' in result))
  const [best] = scored.sort((a, b) => rankOf(b) - rankOf(a) || margin(b) - margin(a))
  // The subject may be among those who could not be compared.
  const fault = results.find((result) => 'fault' in result)
  return fault && (best?.outcome !== 'accept' || best.provisional) ? fault : best
}

/** Each person could match falsely, so `fmr` is this gallery's share of the requested rate. */
function scoreIn(key: string, gallery: Gallery, request: ScoringRequest, fmr: number): Scoring {
  const { claimed, trials, evidence, mostTrials } = request
  if (claimed !== null && !gallery.has(claimed)) throw changedJustNow()
  const probe: DescribedTrial[] = []
  const bad: LeftOutElectrode[] = []
  for (const trial of trials) {
    const description = describeProbe(gallery.method, gallery.setup, { ...trial, visit: 'probe' })
    if (!description.usable) return { fault: description.reason }
    probe.push(description.trial)
    bad.push(...description.leftOut)
  }
  const leftOutFor = (uid: string): LeftOutElectrode[] =>
    gallery.leftOut(uid, probe).map((name) => bad.find((each) => each.name === name) ?? { name, cause: NOT_ENROLLED })
  const tooMany = (leftOut: LeftOutElectrode[]): Fault => ({ fault: tooManyLeftOut(leftOut) })

  const common = { gallery: key, method: gallery.method.id, provisional: gallery.provisional }
  if (claimed === null) {
    const { candidates: ranked, outcome, stage, score, thresholds } = gallery.identify(probe, { fmr, evidence })
    const [uncompared] = outcome === 'reject' && bad.length > 0 ? gallery.beyondComparing(probe) : []
    // The subject may be that person.
    if (uncompared) return tooMany(bad)
    const candidates = ranked.map(({ id, score }) => ({ uid: id, score }))
    const [{ uid }] = candidates
    const found = {
      uid,
      candidates,
      rivals: [],
      published: null,
      leftOut: outcome === 'accept' ? leftOutFor(uid) : bad,
    }
    const errorRates = gallery.errorRates(request.fmr, 'identify', mostTrials)
    return { ...common, ...found, outcome, stage, score, thresholds, errorRates }
  }
  if (!gallery.basis(claimed, probe)) return tooMany(leftOutFor(claimed))
  const verdict = gallery.verify(claimed, probe, { fmr, evidence })
  return {
    ...common,
    ...verdict,
    uid: claimed,
    candidates: [],
    rivals: verdict.outcome === 'accept' ? rivalsOf(claimed, gallery, probe, verdict.score) : [],
    leftOut: leftOutFor(claimed),
    errorRates: gallery.errorRates(fmr, 'verify', mostTrials),
    published: gallery.publishedVerdict(claimed, probe),
  }
}

export interface WiringCheckRequest extends Pick<ScoredProbe, 'gallery' | 'uid' | 'leftOut'> {
  trials: RecordedTrial[]
  fmr: number
}

/** Whether a rejected claim would have matched with other wiring. */
export function isMiswired(cache: GalleryCache, { gallery, uid, leftOut, trials, fmr }: WiringCheckRequest): boolean {
  const signals = trials.map((trial) => ({ ...trial, visit: 'probe' }))
  return matchesIfRewired(
    cache.gallery(gallery),
    uid,
    signals,
    leftOut.map(({ name }) => name),
    fmr,
  )
}

function rivalsOf(claimed: string, gallery: Gallery, probe: DescribedTrial[], score: number): string[] {
  const better = gallery.scoreEveryone(probe).filter((other) => other.id !== claimed && other.score >= score)
  return better
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_RIVALS)
    .map(({ id }) => id)
}
