import { evidenceOf, MOST_TRIALS } from '@shared/matching'
import { isProblem } from '@shared/problem'
import { TRIAL_SECONDS } from '@shared/tasks'
import type { DescribedTrial, Method, Setup } from '../methods/method'
import type { TimedTrial } from './describe'
import { type Enrollment, inPieces, makeEnrollment } from './enrollment'
import { Gallery } from './gallery'
import { TRIAL_KEY } from './held-out'
import { spreadOver } from './sampling'

/** Signal is checked half a minute at a time, so that someone else's is not averaged away in the person's own. */
const TRIALS_PER_PART = 3

/**
 * The share of impostors who pass a part of one, two or three trials, and a whole visit. A visit at the station has a dozen
 * parts of one trial, all of which must pass, and one such part moves a template little.
 */
const PASSING_RATE = { part: [0.2, 0.1, 0.03], visit: 0.02 }

/** A low genuine score is one that only this share of people's own attempts stay under. */
const LOW_GENUINE_SHARE = 0.1

/** A held first visit leaves its person without a template, so on noisy signal this share of that score passes too. */
const FIRST_VISIT_SHARE_OF_GENUINE = 0.4

/** The share of new people who would be taken for someone enrolled by chance, were that the only bar. */
const DOUBLE_RATE = 0.01
/** A double must also reach this share of a low genuine score. */
const DOUBLE_SHARE_OF_GENUINE = 0.4

interface Part {
  /** Its recording's position in the visit. */
  recording: number
  trials: DescribedTrial[]
}

/** The positions of the recordings that do not match an enrolled person: all of them if the visit as a whole does not. */
export function unlikePerson(gallery: Gallery, id: string, recordings: readonly TimedTrial[]): number[] {
  const passes = (trials: DescribedTrial[], fmr: number): boolean =>
    gallery.verify(id, trials, { fmr, evidence: evidenceOf(trials.length, true) }).outcome === 'accept'
  const parts = partsOf(gallery.method, recordings)
  if (!passes(wholeOf(parts), PASSING_RATE.visit)) return [...recordings.keys()]
  return recordingsOf(
    parts.filter(({ trials }) =>
      gallery.provisional
        ? !passesProvisionally(gallery, id, trials)
        : !passes(trials, PASSING_RATE.part[trials.length - 1]),
    ),
  )
}

/**
 * The positions of a new person's recordings that do not match their start: the first recording, or as many of the first
 * visit as make half a minute. `gallery` holds the people enrolled on this setup, if there are any.
 */
export function unlikeFirst(
  method: Method,
  setup: Setup,
  gallery: Gallery | null,
  recordings: readonly TimedTrial[],
): number[] {
  const count = startOf(recordings)
  const start = count < recordings.length ? enrollmentOf(method, setup, recordings.slice(0, count)) : null
  if (!start) return []
  const parts = partsOf(method, recordings).filter(({ recording }) => recording >= count)
  const member = { id: 'first visit', since: 0, enrollment: start.enrollment }
  // Among a few others the start would be outranked by chance, so there it stands alone.
  const trial = (gallery && !gallery.provisional ? gallery : new Gallery(method, setup)).sampleWith(member, start.rows)
  const passes = ({ trials }: Part): boolean => {
    if (trial.provisional) return passesProvisionally(trial, member.id, trials)
    const evidence = evidenceOf(trials.length, true)
    const { outcome, score } = trial.verify(member.id, trials, { fmr: PASSING_RATE.part[trials.length - 1], evidence })
    const lowGenuine = trial.genuineQuantile(LOW_GENUINE_SHARE, trials.length) ?? Infinity
    return outcome === 'accept' || score >= FIRST_VISIT_SHARE_OF_GENUINE * lowGenuine
  }
  return recordingsOf(parts.filter((part) => !passes(part)))
}

/**
 * The enrolled person whom a new one seems to be, or null. The bar is high, because leaving true look-alikes out of
 * calibration would lower the thresholds; for `namesakes`, whose IDs already suggest it, it is that of a claim.
 */
export function likelyDouble(
  gallery: Gallery,
  recordings: readonly TimedTrial[],
  namesakes: readonly string[],
): string | null {
  const trials = wholeOf(partsOf(gallery.method, recordings))
  const question = { fmr: DOUBLE_RATE, evidence: evidenceOf(trials.length, true) }
  const namesake = namesakes.find((id) => gallery.has(id) && gallery.verify(id, trials, question).outcome === 'accept')
  if (namesake || gallery.provisional) return namesake ?? null
  const { id, score, thresholds } = gallery.identify(trials, question)
  const lowGenuine = gallery.genuineQuantile(LOW_GENUINE_SHARE, trials.length) ?? -Infinity
  // Where identification often fails, its matches are as likely look-alikes as doubles.
  return lowGenuine >= thresholds.deciding && score >= DOUBLE_SHARE_OF_GENUINE * lowGenuine ? id : null
}

/** Whether one enrolled person's recordings could be another's. Their own scores against each other raise the bar. */
export function couldBeSame(gallery: Gallery, id: string, otherId: string, recordings: readonly TimedTrial[]): boolean {
  const trials = wholeOf(partsOf(gallery.method, recordings))
  const question = { fmr: PASSING_RATE.visit, evidence: evidenceOf(trials.length, true) }
  const { outcome, score } = gallery.verify(id, trials, question)
  if (outcome === 'accept' || gallery.provisional) return outcome === 'accept'
  return gallery.scoreEveryone(trials).every((each) => [id, otherId].includes(each.id) || each.score < score)
}

function startOf(recordings: readonly TimedTrial[]): number {
  let count = 1
  let { seconds } = recordings[0]
  while (
    seconds < TRIALS_PER_PART * TRIAL_SECONDS &&
    count < recordings.length - 1 &&
    recordings[count].visit === recordings[0].visit
  ) {
    seconds += recordings[count++].seconds
  }
  return count
}

/** Without impostors to set a rate by, a part fails only where a decision would reject it at once, and a lone trial never. */
function passesProvisionally(gallery: Gallery, id: string, trials: DescribedTrial[]): boolean {
  const { reject, pooled } = gallery.thresholds(PASSING_RATE.visit)
  return trials.length === 1 || gallery.score(id, trials) >= (trials.length < TRIALS_PER_PART ? reject : pooled)
}

function partsOf(method: Method, recordings: readonly TimedTrial[]): Part[] {
  return recordings.flatMap((described, recording) => {
    const pieces = inPieces(described, method.minimumRows.probe)
    // The last part overlaps the one before it, so that it is as long.
    return Array.from({ length: Math.ceil(pieces.length / TRIALS_PER_PART) }, (_, part) => {
      const end = Math.min(pieces.length, (part + 1) * TRIALS_PER_PART)
      return { recording, trials: pieces.slice(Math.max(0, end - TRIALS_PER_PART), end) }
    })
  })
}

function wholeOf(parts: readonly Part[]): DescribedTrial[] {
  return spreadOver([...new Set(parts.flatMap(({ trials }) => trials))], MOST_TRIALS)
}

function recordingsOf(parts: readonly Part[]): number[] {
  return [...new Set(parts.map(({ recording }) => recording))]
}

function enrollmentOf(
  method: Method,
  setup: Setup,
  recordings: TimedTrial[],
): { enrollment: Enrollment; rows: DescribedTrial[] } | null {
  try {
    return makeEnrollment(method, setup, recordings, TRIAL_KEY)
  } catch (error) {
    if (isProblem(error, 'too-little-signal', 'missing-task')) return null
    throw error
  }
}
