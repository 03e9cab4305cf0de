import { METHOD_FACTS } from '@shared/methods'
import { isProblem } from '@shared/problem'
import {
  type Gallery,
  type Signal,
  type TimedTrial,
  couldBeSame,
  describeForEnrollment,
  groupedBy,
  likelyDouble,
  unlikeFirst,
  unlikePerson,
} from '../../matching'
import { methodById } from '../../methods'
import type { Setup } from '../../methods/method'
import type { HeldVisit } from '../../registry'
import type { GalleryCache } from '../galleries/gallery-cache'

interface Recordings {
  gallery: string
  setup: Setup
  signals: Signal[]
}

export interface VisitCheckRequest extends Recordings {
  uid: string
}

export interface FirstVisitCheckRequest extends Recordings {
  /** For someone new, who may be enrolled already: what their template began with, and whose IDs look like theirs. */
  newcomer: { origin: string; namesakes: string[] } | null
}

export interface VisitVerdict {
  held: HeldVisit[]
  /** A uid. */
  doubleOf: string | null
}

/** A recording that the method can use, with its number among those of its visit. */
type Numbered = TimedTrial & { number: number }

/** Compares each visit with the person's template. What cannot be compared is held, since it could be anyone's. */
export function checkFurtherVisit(cache: GalleryCache, { uid, ...question }: VisitCheckRequest): VisitVerdict {
  const gallery = galleryOf(cache, question)
  const held = groupedBy(question.signals, ({ visit }) => visit).flatMap((signals): HeldVisit[] => {
    const { visit } = signals[0]
    const recordings = described({ ...question, signals })
    const unlike =
      gallery?.has(uid) && recordings.length > 0 ? orNull(() => unlikePerson(gallery, uid, recordings)) : null
    if (!unlike) return [{ visit, reason: 'It could not be compared with their earlier visits.' }]
    if (unlike.length === 0) return []
    const which = unlike.length === recordings.length ? 'It does' : named(unlike.map((at) => recordings[at]))
    return [{ visit, reason: `${which} not match their earlier visits.` }]
  })
  return { held, doubleOf: null }
}

/** Compares the recordings of someone who has no template with each other, and with the people enrolled. */
export function checkFirstVisit(cache: GalleryCache, { newcomer, ...question }: FirstVisitCheckRequest): VisitVerdict {
  const { setup } = question
  const gallery = galleryOf(cache, question)
  const recordings = described(question)
  if (recordings.length === 0) return { held: [], doubleOf: null }
  const unlikeAmong = (others: Gallery | null): number[] | null =>
    orNull(() => unlikeFirst(methodById(setup.method), setup, others, recordings))
  const unlike = (unlikeAmong(gallery) ?? unlikeAmong(null) ?? []).map((at) => recordings[at])
  const held = groupedBy(unlike, ({ visit }) => visit).map(([first, ...more]) => ({
    visit: first.visit,
    reason:
      first.visit === recordings[0].visit
        ? `${named([first, ...more])} not match the start of the visit.`
        : 'It does not match their first visit.',
  }))
  if (!gallery || !newcomer) return { held, doubleOf: null }
  const alike = recordings.filter((each) => !unlike.includes(each))
  return { held, doubleOf: gallery.copyOf(newcomer) ?? orNull(() => likelyDouble(gallery, alike, newcomer.namesakes)) }
}

/** Whether the recordings of the person `otherUid` could be those of the person `uid`. */
export function isSamePerson(
  cache: GalleryCache,
  { uid, otherUid, ...question }: VisitCheckRequest & { otherUid: string },
): boolean {
  const gallery = galleryOf(cache, question)
  const recordings = described(question)
  if (!gallery?.has(uid) || recordings.length === 0) return false
  return orNull(() => couldBeSame(gallery, uid, otherUid, recordings)) ?? false
}

function galleryOf(cache: GalleryCache, { gallery }: Recordings): Gallery | null {
  return cache.has(gallery) ? cache.gallery(gallery) : null
}

function described({ setup, signals }: Recordings): Numbered[] {
  return signals.flatMap((signal) => {
    if (!METHOD_FACTS[setup.method].tasks.includes(signal.task)) return []
    const description = orNull(() => describeForEnrollment(methodById(setup.method), setup, signal))
    const number = 1 + signals.filter(({ visit }) => visit === signal.visit).indexOf(signal)
    return description?.usable ? [{ ...description.trial, number }] : []
  })
}

function named(recordings: readonly Numbered[]): string {
  const numbers = recordings.map(({ number }) => number).join(', ')
  return recordings.length > 1 ? `Recordings ${numbers} do` : `Recording ${numbers} does`
}

function orNull<Result>(compare: () => Result): Result | null {
  try {
    return compare()
  } catch (error) {
    if (isProblem(error, 'too-little-signal', 'missing-task', 'missing-electrode')) return null
    throw error
  }
}
