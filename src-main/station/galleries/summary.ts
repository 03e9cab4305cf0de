import type { EnrollmentFacts, EnrollmentResult } from '@shared/decision'
import type { GalleryCache } from './gallery-cache'

export interface SummaryRequest {
  gallery: string
  fmr: number
  mostTrials: number
  /** Someone just enrolled. */
  uid: string
}

export type GallerySummary = Omit<EnrollmentResult, keyof EnrollmentFacts>

/** Where a gallery's thresholds and scores stand after an enrollment. */
export function gallerySummaryOf(cache: GalleryCache, request: SummaryRequest): GallerySummary {
  const { fmr, mostTrials, uid } = request
  const gallery = cache.gallery(request.gallery)
  const { accept, reject } = gallery.thresholds(fmr, 'verify', { trials: 1, leftOut: gallery.leftOut(uid, []) })
  const { genuine, impostor } = gallery.scoreSamples()
  return {
    provisional: gallery.provisional,
    thresholds: { accept, reject },
    errorRates: gallery.errorRates(fmr, 'verify', mostTrials),
    genuineScores: genuine,
    impostorScores: impostor,
  }
}
