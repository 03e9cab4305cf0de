import type { Decision, ErrorRates } from '@shared/decision'
import type { Evidence, Ruling } from '@shared/matching'
import type { MethodId } from '@shared/methods'
import { type LeftOutElectrode, tooManyLeftOut } from '@shared/quality'
import { type Gallery, describeProbe, matchesIfRewired } from '../../matching'
import type { DescribedTrial } from '../../methods/method'
import { sum } from '../../signal/statistics'
import type { Fault, Take } from '../capture/take'
import { type Shelf, changedJustNow } from '../galleries/shelf'

/** Whose used signal is searched for the probe, beside the matched person's. */
const MOST_RIVALS = 3

const NOT_ENROLLED = 'left out of the enrollment'

export interface ScoringRequest {
  galleries: string[]
  /** The uid of the claimed person; null to identify. */
  claimed: string | null
  takes: Take[]
  evidence: Evidence
  fmr: number
  mostTrials: number
}

export interface Scored extends Ruling {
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

export type Scoring = Scored | Fault

/** A provisional ruling is loose, so it gives way to a calibrated one that is even in doubt. */
function rankOf({ outcome, provisional }: Scored): number {
  return (provisional ? { accept: 3, doubt: 2, reject: 0 } : { accept: 5, doubt: 4, reject: 1 })[outcome]
}

/** Scores a probe in each gallery, and answers with the strongest ruling. */
export function scoreProbe(shelf: Shelf, request: ScoringRequest): Scoring {
  const present = request.galleries.filter((key) => shelf.has(key))
  if (present.length === 0) throw changedJustNow()
  const people = sum(present.map((key) => shelf.gallery(key).size))
  const results = present.map((key) => {
    const gallery = shelf.gallery(key)
    return scoreIn(key, gallery, request, (request.fmr * gallery.size) / people)
  })
  const margin = ({ score, thresholds }: Scored): number => score - thresholds.accept
  const scored = results.filter((result): result is Scored => !('fault' in result))
  const [best] = scored.sort((a, b) => rankOf(b) - rankOf(a) || margin(b) - margin(a))
  // The subject may be among those who could not be compared.
  const fault = results.find((result) => 'fault' in result)
  return fault && (best?.outcome !== 'accept' || best.provisional) ? fault : best
}

/** Each person could match falsely, so `fmr` is this gallery's share of the requested rate. */
function scoreIn(key: string, gallery: Gallery, request: ScoringRequest, fmr: number): Scoring {
  const { claimed, takes, evidence, mostTrials } = request
  if (claimed !== null && !gallery.has(claimed)) throw changedJustNow()
  const probe: DescribedTrial[] = []
  const bad: LeftOutElectrode[] = []
  for (const take of takes) {
    const description = describeProbe(gallery.method, gallery.setup, { ...take, visit: 'probe' })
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
  const ruling = gallery.verify(claimed, probe, { fmr, evidence })
  return {
    ...common,
    ...ruling,
    uid: claimed,
    candidates: [],
    rivals: ruling.outcome === 'accept' ? rivalsOf(claimed, gallery, probe, ruling.score) : [],
    leftOut: leftOutFor(claimed),
    errorRates: gallery.errorRates(fmr, 'verify', mostTrials),
    published: gallery.publishedVerdict(claimed, probe),
  }
}

export interface WiringQuestion extends Pick<Scored, 'gallery' | 'uid' | 'leftOut'> {
  takes: Take[]
  fmr: number
}

/** Whether a rejected claim would have matched with other wiring. */
export function isMiswired(shelf: Shelf, { gallery, uid, leftOut, takes, fmr }: WiringQuestion): boolean {
  const signals = takes.map((take) => ({ ...take, visit: 'probe' }))
  return matchesIfRewired(
    shelf.gallery(gallery),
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
