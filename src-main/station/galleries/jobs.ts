import { type BuildRequest, type Built, buildTemplate } from '../enroll/build-template'
import { type Keepsake, keepsakeOf } from '../enroll/keepsake'
import {
  type FirstVisitQuestion,
  type VisitQuestion,
  type VisitVerdict,
  checkFirstVisit,
  checkFurtherVisit,
  isSamePerson,
} from '../enroll/compare-visit'
import type { Fingerprint } from '../guards/fingerprint'
import { isReplay } from '../guards/replay'
import type { Recording } from '../../signal/recording'
import { type Scoring, type ScoringRequest, type WiringQuestion, isMiswired, scoreProbe } from '../verify/score-probe'
import type { Entry, StoredRows } from './entry'
import { Shelf } from './shelf'
import { type Standing, type StandingQuestion, standingOf } from './standing'

export interface MatchingJobs {
  revision(input: null): number | null
  clear(input: null): void
  put(entries: { uid: string; entry: Entry }[]): void
  /** Ends a round of changes. */
  settle(input: { removed: string[]; revision: number }): void
  wantedRows(gallery: string): string[]
  supplyRows(input: { gallery: string; uid: string; rows: StoredRows | null }): void
  warmUp(gallery: string): void
  standing(question: StandingQuestion): Standing
  build(request: BuildRequest): Built
  checkFirstVisit(question: FirstVisitQuestion): VisitVerdict
  checkFurtherVisit(question: VisitQuestion): VisitVerdict
  isSamePerson(question: VisitQuestion & { otherUid: string }): boolean
  keepsakes(input: { recordings: Recording[]; mainsHz?: 50 | 60 }): Keepsake[]
  score(request: ScoringRequest): Scoring
  isMiswired(question: WiringQuestion): boolean
  anyReplay(input: { recordings: Recording[]; used: Fingerprint[] }): boolean
}

export function createMatchingJobs(): MatchingJobs {
  const shelf = new Shelf()
  return {
    revision: () => shelf.revision,
    clear: () => shelf.clear(),
    put: (entries) => entries.forEach(({ uid, entry }) => shelf.put(uid, entry)),
    settle({ removed, revision }) {
      for (const uid of removed) shelf.remove(uid)
      shelf.revision = revision
    },
    wantedRows: (gallery) => shelf.wantedRows(gallery),
    supplyRows: ({ gallery, uid, rows }) => shelf.supplyRows(gallery, uid, rows),
    warmUp: (gallery) => shelf.gallery(gallery).warmUp(),
    standing: (question) => standingOf(shelf.gallery(question.gallery), question),
    build: buildTemplate,
    checkFirstVisit: (question) => checkFirstVisit(shelf, question),
    checkFurtherVisit: (question) => checkFurtherVisit(shelf, question),
    isSamePerson: (question) => isSamePerson(shelf, question),
    keepsakes: ({ recordings, mainsHz }) => recordings.map((recording) => keepsakeOf(recording, mainsHz)),
    score: (request) => scoreProbe(shelf, request),
    isMiswired: (question) => isMiswired(shelf, question),
    anyReplay: ({ recordings, used }) => recordings.some((recording) => isReplay(recording, used)),
  }
}
