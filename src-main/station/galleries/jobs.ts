import { type BuildRequest, type BuiltTemplate, buildTemplate } from '../enroll/build-template'
import { type RecordingDigest, recordingDigestOf } from '../enroll/recording-digest'
import {
  type FirstVisitCheckRequest,
  type VisitCheckRequest,
  type VisitVerdict,
  checkFirstVisit,
  checkFurtherVisit,
  isSamePerson,
} from '../enroll/compare-visit'
import type { Fingerprint } from '../guards/fingerprint'
import { isReplay } from '../guards/replay'
import type { Recording } from '../../signal/recording'
import {
  type Scoring,
  type ScoringRequest,
  type WiringCheckRequest,
  isMiswired,
  scoreProbe,
} from '../verify/score-probe'
import type { Entry, StoredRows } from './entry'
import { GalleryCache } from './gallery-cache'
import { type GallerySummary, type SummaryRequest, gallerySummaryOf } from './summary'

export interface MatchingJobs {
  revision(input: null): number | null
  clear(input: null): void
  put(entries: { uid: string; entry: Entry }[]): void
  /** Ends a round of changes. */
  settle(input: { removed: string[]; revision: number }): void
  wantedRows(gallery: string): string[]
  supplyRows(input: { gallery: string; uid: string; rows: StoredRows | null }): void
  warmUp(gallery: string): void
  summary(question: SummaryRequest): GallerySummary
  build(request: BuildRequest): BuiltTemplate
  checkFirstVisit(question: FirstVisitCheckRequest): VisitVerdict
  checkFurtherVisit(question: VisitCheckRequest): VisitVerdict
  isSamePerson(question: VisitCheckRequest & { otherUid: string }): boolean
  digests(input: { recordings: Recording[]; mainsHz?: 50 | 60 }): RecordingDigest[]
  score(request: ScoringRequest): Scoring
  isMiswired(question: WiringCheckRequest): boolean
  anyReplay(input: { recordings: Recording[]; used: Fingerprint[] }): boolean
}

export function createMatchingJobs(): MatchingJobs {
  const cache = new GalleryCache()
  return {
    revision: () => cache.revision,
    clear: () => cache.clear(),
    put: (entries) => entries.forEach(({ uid, entry }) => cache.put(uid, entry)),
    settle({ removed, revision }) {
      for (const uid of removed) cache.remove(uid)
      cache.revision = revision
    },
    wantedRows: (gallery) => cache.wantedRows(gallery),
    supplyRows: ({ gallery, uid, rows }) => cache.supplyRows(gallery, uid, rows),
    warmUp: (gallery) => cache.gallery(gallery).warmUp(),
    summary: (question) => gallerySummaryOf(cache.gallery(question.gallery), question),
    build: buildTemplate,
    checkFirstVisit: (question) => checkFirstVisit(cache, question),
    checkFurtherVisit: (question) => checkFurtherVisit(cache, question),
    isSamePerson: (question) => isSamePerson(cache, question),
    digests: ({ recordings, mainsHz }) => recordings.map((recording) => recordingDigestOf(recording, mainsHz)),
    score: (request) => scoreProbe(cache, request),
    isMiswired: (question) => isMiswired(cache, question),
    anyReplay: ({ recordings, used }) => recordings.some((recording) => isReplay(recording, used)),
  }
}
