import { RowsNeeded } from '../../matching'
import type { Recording } from '../../signal/recording'
import { type BuildRequest, type BuiltTemplate, buildTemplate } from '../enroll/build-template'
import { checkFirstVisit, checkFurtherVisit, isSamePerson } from '../enroll/compare-visit'
import { type RecordingDigest, recordingDigestOf } from '../enroll/recording-digest'
import type { Fingerprint } from '../verify/replay/fingerprint'
import { isReplay } from '../verify/replay/search'
import { isMiswired, scoreProbe } from '../verify/score-probe'
import type { Changes } from './changes'
import type { StoredRows } from './entry'
import { GalleryCache } from './gallery-cache'
import { gallerySummaryOf } from './summary'

/** What `Galleries.run` can ask. Each is begun again if it finds that it needs the rows of a cohort. */
const GALLERY_JOBS = {
  score: scoreProbe,
  isMiswired,
  summary: gallerySummaryOf,
  checkFirstVisit,
  checkFurtherVisit,
  isSamePerson,
  warmUp: (cache: GalleryCache, keys: string[]): void => keys.forEach((key) => cache.gallery(key).warmUp()),
  save: (cache: GalleryCache, options: { fitFirst: boolean }): Uint8Array | null => cache.save(options),
}

export type GalleryJobName = keyof typeof GALLERY_JOBS
export type GalleryJobInput<Job extends GalleryJobName> = Parameters<(typeof GALLERY_JOBS)[Job]>[1]
export type GalleryJobOutput<Job extends GalleryJobName> = ReturnType<(typeof GALLERY_JOBS)[Job]>
export type SuppliedRows = { uid: string; stored: StoredRows | null }[]

interface GalleryRequest {
  revision: number | null
  rows: SuppliedRows
  job: GalleryJobName
  input: unknown
}

type GalleryReply =
  | { kind: 'done'; output: unknown; hasUnsavedWork: boolean }
  | { kind: 'rows-needed'; uids: string[] }
  | { kind: 'out-of-step' }

interface DigestRequest {
  recordings: Recording[]
  mainsHz?: 50 | 60
}

export interface MatchingJobs {
  /** False where the galleries do not stand at `from`. */
  updateGalleries(input: { from: number | null; changes: Changes }): boolean
  runOnGalleries(request: GalleryRequest): GalleryReply
  build(request: BuildRequest): BuiltTemplate
  digests(request: DigestRequest): RecordingDigest[]
  /** Null where any of the recordings is a replay. */
  digestsIfFresh(request: DigestRequest & { used: Fingerprint[] }): RecordingDigest[] | null
  anyReplay(input: { recordings: Recording[]; used: Fingerprint[] }): boolean
}

export function createMatchingJobs(): MatchingJobs {
  const cache = new GalleryCache()
  const jobs: MatchingJobs = {
    updateGalleries({ from, changes }) {
      const isInStep = changes.beginFrom !== undefined || cache.revision === from
      if (isInStep) cache.apply(changes)
      return isInStep
    },
    runOnGalleries: (request) => runOnGalleries(cache, request),
    build: buildTemplate,
    digests: ({ recordings, mainsHz }) => recordings.map((recording) => recordingDigestOf(recording, mainsHz)),
    digestsIfFresh: (request) => (jobs.anyReplay(request) ? null : jobs.digests(request)),
    anyReplay: ({ recordings, used }) => recordings.some((recording) => isReplay(recording, used)),
  }
  return jobs
}

function runOnGalleries(cache: GalleryCache, { revision, rows, job, input }: GalleryRequest): GalleryReply {
  if (cache.revision !== revision) return { kind: 'out-of-step' }
  for (const { uid, stored } of rows) cache.supplyRows(uid, stored)
  cache.opened.clear()
  try {
    const output = GALLERY_JOBS[job](cache, input as never)
    return { kind: 'done', output, hasUnsavedWork: cache.hasUnsavedWork }
  } catch (error) {
    const uids = error instanceof RowsNeeded ? [...cache.opened].flatMap((gallery) => gallery.wantedRows()) : []
    if (uids.length === 0) throw error
    return { kind: 'rows-needed', uids: [...new Set(uids)] }
  }
}
