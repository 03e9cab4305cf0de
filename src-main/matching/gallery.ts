import type { Candidate, ErrorRates } from '@shared/decision'
import { type Evidence, MOST_TRIALS, type Verdict, type ScoreSamples, type Thresholds } from '@shared/matching'
import { Problem } from '@shared/problem'
import type { DescribedTrial, Method, PublishedVerdict, Setup } from '../methods/method'
import { quantile, sorted } from '../signal/statistics'
import { type Basis, type Calibration, type CohortMember, firstScores, type Member } from './calibration'
import { CohortConverter, inCohortOrder, shareCohort, withoutDoubles } from './cohort'
import { calibrateOnCohort, type Restoring } from './cohort-calibration'
import { decide, NO_SCORE } from './decision'
import type { CohortRows, Enrollment } from './enrollment'
import { errorRatesOf, FEWEST_CALIBRATING_PEOPLE, promisedRate } from './error-rates'
import { leftOutOf, maxElectrodesLeftOut } from './left-out'
import { calibrateOnOwnSpread } from './provisional-calibration'
import { spreadOver } from './sampling'
import type { SavedCalibration } from './saved-calibration'

/** 48 people make 1,128 pairs, which support a false match rate of 0.1 %, and are fitted in about a second. */
export const MOST_COHORT_PEOPLE = 48

/** How many of the people beyond the cohort stand for them all in calibration. */
const MOST_OUTSIDERS = 16

/** Enough to tell a match from an impostor at a few percent, and quick to fit. */
const TRIAL_PEOPLE = 9

const MOST_CANDIDATES = 5
const MOST_CHART_SCORES = 2000

export interface DecisionRequest {
  fmr: number
  evidence: Evidence
}

const ONE_WHOLE_TRIAL: Basis = { trials: 1, leftOut: [] }

export interface Identification extends Verdict {
  /** Null unless the outcome is `accept`. */
  id: string | null
  /** Best first. */
  candidates: Candidate[]
}

export interface SavedGallery {
  members: Member[]
  /** `sample` is whom it was fitted on. Null where there is nothing fitted that is worth saving. */
  model: { sample: string[]; calibration: SavedCalibration } | null
}

/** Supply the rows that `wantedRows` names, and ask again. */
export class RowsNeeded extends Error {
  constructor() {
    super('the rows of someone in the cohort were not supplied')
  }
}

/**
 * People who share one setup, and the model fitted on a bounded cohort of them and of people whose electrodes overlap
 * with theirs. The model is fitted again when next needed, and only if the cohort has changed. Any question may throw
 * `RowsNeeded`.
 */
export class Gallery {
  private readonly members = new Map<string, Member>()
  private readonly rows = new Map<string, CohortRows>()
  private readonly overlapping = new Map<Gallery, CohortConverter>()
  private chosen: Member[] | null = null
  private fitted: { sample: Member[]; calibration: Calibration } | null = null

  constructor(
    readonly method: Method,
    readonly setup: Setup,
  ) {}

  get size(): number {
    return this.members.size
  }

  get provisional(): boolean {
    return withoutDoubles(this.sample()).length < FEWEST_CALIBRATING_PEOPLE
  }

  /** Whether something has been fitted that `save` would keep and has not kept yet. */
  get hasUnsavedWork(): boolean {
    return this.fitted?.calibration.hasUnsavedWork === true && this.fittedOnSample() !== null
  }

  has(id: string): boolean {
    return this.members.has(id)
  }

  /** Adds or replaces a person. Rows given here are kept only if the cohort needs them. */
  set(member: Member, rows?: CohortRows): void {
    this.remove(member.id)
    this.members.set(member.id, { ...member })
    if (rows) this.rows.set(member.id, rows)
  }

  remove(id: string): void {
    this.members.delete(id)
    for (const gallery of [this, ...this.overlapping.keys()]) gallery.forget(id)
  }

  /** Lets two galleries draw on each other's people for their cohorts, if their electrodes overlap enough. */
  link(other: Gallery): void {
    if (other === this || !shareCohort(this.method, this.setup, other.setup)) return
    for (const [to, from] of [
      [this, other],
      [other, this],
    ]) {
      to.overlapping.set(from, new CohortConverter(this.method, from.setup, to.setup))
      to.chosen = null
    }
  }

  unlink(): void {
    for (const other of this.overlapping.keys()) other.overlapping.delete(this)
    this.overlapping.clear()
  }

  /** The people of the cohort whose rows have yet to be supplied. */
  wantedRows(): string[] {
    return this.cohort().flatMap(({ id }) => (this.rows.has(id) ? [] : [id]))
  }

  /** The rows are as stored: on the setup of that person's own gallery. */
  supplyRows(id: string, rows: CohortRows): void {
    const converter = this.converterOf(id)
    this.rows.set(converter ? id : this.member(id).id, converter?.rows(rows) ?? rows)
  }

  /** Fits now what the next question would otherwise wait for. */
  warmUp(): void {
    if (this.size === 0) return
    this.calibration().prepare([...this.members.values()])
    this.errorRates(1)
  }

  /** Only the model of the present cohort is saved: one of an earlier cohort could hold someone who has left. */
  save(): SavedGallery {
    const members = [...this.members.values()]
    const calibration = this.fittedOnSample()?.save?.(members)
    return { members, model: calibration ? { sample: this.sample().map(({ id }) => id), calibration } : null }
  }

  /** Call it once the saved members of this gallery, and of those linked to it, are set and before anything changes. */
  restoreModel({ members, model }: SavedGallery): void {
    const ids = this.sample().map(({ id }) => id)
    if (model?.sample.join() !== ids.join()) return
    this.calibrate({ saved: model.calibration, members: members.map(({ id }) => this.member(id)) })
  }

  thresholds(fmr: number, kind: 'verify' | 'identify' = 'verify', basis: Basis = ONE_WHOLE_TRIAL): Thresholds {
    return this.calibration().thresholds(fmr, this.among(kind), basis)
  }

  errorRates(fmr: number, kind: 'verify' | 'identify' = 'verify', mostTrials: number = MOST_TRIALS): ErrorRates {
    return errorRatesOf(this.calibration(), this.cohort().length, fmr, this.among(kind), mostTrials)
  }

  /** The false match rate that can be promised: above the requested one with too few people, null while provisional. */
  promisedFmr(fmr: number): number | null {
    return promisedRate(this.calibration(), fmr, 1)
  }

  scoreSamples(): ScoreSamples {
    const { genuine, impostor } = this.calibration()
    const thinned = (scores: number[]): number[] => spreadOver(sorted(scores), MOST_CHART_SCORES)
    return { genuine: thinned(firstScores(genuine)), impostor: thinned(firstScores(impostor)) }
  }

  /** What the comparison of a probe with a person rests on. Null where, between them, they lack too many electrodes. */
  basis(id: string, probe: readonly DescribedTrial[]): Basis | null {
    const leftOut = this.leftOut(id, probe)
    return leftOut.length > maxElectrodesLeftOut(this.method, this.setup) ? null : { trials: probe.length, leftOut }
  }

  /** The electrodes that the probe or the person's template lacks. */
  leftOut(id: string, probe: readonly DescribedTrial[]): string[] {
    return leftOutOf(this.setup, probe, this.member(id).enrollment)
  }

  score(id: string, probe: readonly DescribedTrial[]): number {
    return this.scoresOf([this.member(id)], probe)[0].score
  }

  /** A small gallery of some of this one's cohort and someone more, for a trial that leaves this one as it is. */
  sampleWith(member: Member, rows: CohortRows): Gallery {
    const gallery = new Gallery(this.method, this.setup)
    for (const each of this.cohort().slice(0, TRIAL_PEOPLE)) gallery.set(each, this.rowsOf(each))
    gallery.set(member, rows)
    return gallery
  }

  /** The score that this share of people's own attempts stayed under, after so many trials. Null if unknown. */
  genuineQuantile(share: number, trials: number): number | null {
    const { genuine } = this.calibration()
    return genuine.length > 0
      ? quantile(
          genuine.map((scores) => scores[trials - 1]),
          share,
        )
      : null
  }

  /** How unlike people in general a probe is. Null while provisional, or where the method cannot say. */
  remoteness(probe: readonly DescribedTrial[]): number | null {
    return this.calibration().remoteness?.(probe) ?? null
  }

  verify(id: string, probe: readonly DescribedTrial[], { fmr, evidence }: DecisionRequest): Verdict {
    return decide(this.score(id, probe), this.thresholds(fmr, 'verify', this.basis(id, probe) ?? undefined), evidence)
  }

  identify(probe: readonly DescribedTrial[], { fmr, evidence }: DecisionRequest): Identification {
    const ranked = this.scoreEveryone(probe).sort((a, b) => b.score - a.score)
    const [{ id, score }] = ranked
    const verdict = decide(score, this.thresholds(fmr, 'identify', this.basis(id, probe) ?? undefined), evidence)
    const candidates = ranked.slice(0, MOST_CANDIDATES).filter((each, at) => at === 0 || each.score > NO_SCORE)
    return { ...verdict, id: verdict.outcome === 'accept' ? id : null, candidates }
  }

  /** In the order in which people were added. */
  scoreEveryone(probe: readonly DescribedTrial[]): Candidate[] {
    return this.scoresOf([...this.members.values()], probe)
  }

  /** Those who lack so many other electrodes than the probe does that they cannot be compared with it. */
  beyondComparing(probe: readonly DescribedTrial[]): string[] {
    return [...this.members.keys()].filter((id) => !this.basis(id, probe))
  }

  /** Someone who was enrolled from the same signal. */
  copyOf({ origin }: Pick<Enrollment, 'origin'>): string | null {
    return [...this.members.values()].find(({ enrollment }) => enrollment.origin === origin)?.id ?? null
  }

  publishedVerdict(id: string, probe: readonly DescribedTrial[]): PublishedVerdict | null {
    return this.method.publishedVerdict?.(probe, this.member(id).enrollment.template) ?? null
  }

  private scoresOf(members: readonly Member[], probe: readonly DescribedTrial[]): Candidate[] {
    const scores = this.calibration().score(probe, members)
    return members.map(({ id }, at) => ({
      id,
      score: Number.isFinite(scores[at]) && this.basis(id, probe) ? scores[at] : NO_SCORE,
    }))
  }

  private forget(id: string): void {
    if (this.fitted?.sample.some((member) => member.id === id)) this.fitted = null
    this.rows.delete(id)
    this.chosen = null
  }

  /** For someone of an overlapping gallery. */
  private converterOf(id: string): CohortConverter | undefined {
    for (const [gallery, converter] of this.overlapping) if (gallery.has(id)) return converter
    return undefined
  }

  private among(kind: 'verify' | 'identify'): number {
    return kind === 'identify' ? this.size : 1
  }

  private member(id: string): Member {
    const member = this.members.get(id)
    if (!member) throw new Problem('unknown-person', `Nobody is enrolled as ${id}; check the ID or enroll them first.`)
    return member
  }

  private cohort(): Member[] {
    return this.sample().slice(0, MOST_COHORT_PEOPLE)
  }

  /** The cohort, then a few outsiders. The gallery's own people go before those of overlapping ones. */
  private sample(): Member[] {
    if (this.chosen) return this.chosen
    const others = [...this.overlapping.keys()].flatMap(({ members }) => [...members.values()])
    const ranked = [...inCohortOrder(this.members.values()), ...inCohortOrder(others)]
    const distinct = withoutDoubles(ranked)
    // A provisional answer needs each person's own rows, doubles included.
    this.chosen = (distinct.length < FEWEST_CALIBRATING_PEOPLE ? ranked : distinct)
      .slice(0, MOST_COHORT_PEOPLE + MOST_OUTSIDERS)
      .map((member) => this.converterOf(member.id)?.member(member) ?? member)
    const needed = new Set(this.cohort().map(({ id }) => id))
    for (const id of this.rows.keys()) if (!needed.has(id)) this.rows.delete(id)
    return this.chosen
  }

  private rowsOf({ id }: Member): CohortRows {
    const rows = this.rows.get(id)
    if (!rows) throw new RowsNeeded()
    return rows
  }

  private calibration(): Calibration {
    return this.fittedOnSample() ?? this.calibrate()
  }

  private fittedOnSample(): Calibration | null {
    const [sample, { fitted }] = [this.sample(), this]
    const isSame = sample.length === fitted?.sample.length && sample.every((member, at) => member === fitted.sample[at])
    return isSame ? fitted.calibration : null
  }

  private calibrate(restoring?: Restoring): Calibration {
    const { method, setup } = this
    const [sample, members] = [this.sample(), this.cohort()]
    if (sample.length === 0) throw new Problem('too-few-people', 'Nobody is enrolled yet; enroll someone first.')
    const withRows = (): CohortMember[] => members.map((member) => ({ ...member, rows: this.rowsOf(member) }))
    const cohort = { members, withRows, outsiders: sample.slice(members.length) }
    const calibration = this.provisional
      ? calibrateOnOwnSpread(method, setup, withRows())
      : calibrateOnCohort(method, setup, cohort, restoring)
    this.fitted = { sample, calibration }
    return calibration
  }
}
