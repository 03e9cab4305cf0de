import type { Sample } from './feed-decoder'
import { jitterOf, NO_JITTER, type Step } from './stamp-jitter'

export interface PlacedSample {
  microvolts: Float64Array
  /** Its stamp, or the time that follows from the last one. Null before the first. */
  seconds: number | null
  /** How many samples are missing before it. Null where that is unknown. */
  lostBefore: number | null
}

interface Waiting extends PlacedSample {
  step: Step | null
}

const MOST_AHEAD = 2048
const REMEMBERED_SECONDS = 5
const MOST_REMEMBERED = 4096
/** Beyond these, the sender's clock has been set, and tells nothing of a loss. */
const CLOCK_SET_SECONDS = { back: 1, forward: 3600 }

/**
 * Finds lost samples from time stamps, since a feed has no counter. Many apps stamp a sample when they get it, so a late
 * stamp is a loss only if the stamps after it stay late. Samples wait for up to a second until that is known.
 */
export class GapFinder {
  private readonly samplesAhead: number
  private waiting: Waiting[] = []
  private remembered: Step[] = []
  private jitter = NO_JITTER
  private lastStamp: number | null = null
  private sinceStamp = 0
  /** Sample counts from the start of the feed. */
  private placed = 0
  private jitterKnownTo = 0

  constructor(private readonly rateHz: number) {
    this.samplesAhead = Math.min(MOST_AHEAD, Math.ceil(rateHz))
  }

  push({ stamp, microvolts }: Sample): void {
    const { lastStamp, rateHz } = this
    const samples = ++this.sinceStamp
    const step =
      stamp === null || lastStamp === null ? null : { samples, excess: (stamp - lastStamp) * rateHz - samples }
    if (stamp !== null) [this.lastStamp, this.sinceStamp] = [stamp, 0]
    const seconds = this.lastStamp === null ? null : this.lastStamp + this.sinceStamp / rateHz
    this.waiting.push({ microvolts, seconds, lostBefore: 0, step })
  }

  /** The samples whose place is known. Once the feed `hasPaused`, the rest are judged by what there is. */
  take(hasPaused = false): PlacedSample[] {
    let count = 0
    for (; count < this.waiting.length; count++, this.placed++) {
      const sample = this.waiting[count]
      if (!sample.step) continue
      const lost = this.lossAt(count, sample.step, hasPaused)
      if (lost === 'undecided') break
      sample.lostBefore = lost
      if (lost === 0) this.remembered.push(sample.step)
    }
    return this.waiting.splice(0, count)
  }

  private lossAt(index: number, step: Step, hasPaused: boolean): number | null | 'undecided' {
    if (this.placed > this.jitterKnownTo + this.samplesAhead) this.measureJitter(index, 0)
    const ahead = Math.min(this.samplesAhead, this.waiting.length - index - 1)
    // An odd stamp waits for a next sample: when an outlet closes, liblsl sends a last one that was never measured.
    const isOdd = Math.abs(step.excess - this.jitter.drift * step.samples) > this.jitter.tolerance
    if (isOdd && ahead === 0) return 'undecided'
    if (this.isClockSet(step)) return null
    if (this.lastingExcess(index) === 0) return 0
    if (ahead < this.samplesAhead && !hasPaused) return 'undecided'
    if (this.jitterKnownTo < this.placed + 0.75 * ahead) this.measureJitter(index, ahead)
    return Math.round(this.lastingExcess(index) / this.jitter.period)
  }

  private isClockSet({ samples, excess }: Step): boolean {
    const seconds = (samples + excess) / this.rateHz
    return !(seconds >= -CLOCK_SET_SECONDS.back && seconds <= CLOCK_SET_SECONDS.forward)
  }

  /** The least that the stamps are late by from `index` on, or 0 if they come within the tolerance. */
  private lastingExcess(index: number): number {
    const { drift, tolerance } = this.jitter
    let [late, least] = [0, Infinity]
    for (let at = index; at < this.waiting.length && at <= index + this.samplesAhead; at++) {
      const { step } = this.waiting[at]
      if (!step) continue
      if (this.isClockSet(step)) break
      late += step.excess - drift * step.samples
      if (late <= tolerance) return 0
      least = Math.min(least, late)
    }
    return least
  }

  private measureJitter(index: number, ahead: number): void {
    let samples = 0
    const recent = this.remembered.slice(-MOST_REMEMBERED).reverse()
    this.remembered = recent.filter((step) => (samples += step.samples) <= REMEMBERED_SECONDS * this.rateHz).reverse()
    const coming = this.waiting.slice(index + 1, index + 1 + ahead).flatMap(({ step }) => step ?? [])
    this.jitter = jitterOf([...this.remembered, ...coming.filter((step) => !this.isClockSet(step))], this.rateHz)
    this.jitterKnownTo = this.placed + ahead
  }
}
