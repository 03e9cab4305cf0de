import { mean } from '../../signal/statistics'

interface Arrival {
  atMs: number
  /** The newest sample that had arrived by then. */
  sample: number
}

const KEPT_ARRIVALS = 4000
/** Of the arrivals within one such step only the promptest is kept, so that those of a whole trial always fit. */
const STEP_MS = 5
/** Near enough that an error in the rate adds well under a sample. */
const NEARBY_MS = 1000

/**
 * Ties wall-clock time to sample numbers, for markers and cues. Samples arrive late and in clumps but never early, so the
 * promptest arrival near a moment says best which sample was being taken then. A time stamp stands in for an arrival.
 */
export class SampleClock {
  private arrivals: Arrival[] = []

  constructor(private readonly nominalRateHz: number) {}

  note(atMs: number, sample: number): void {
    const last = this.arrivals.at(-1)
    if (last && Math.floor(last.atMs / STEP_MS) === Math.floor(atMs / STEP_MS)) {
      if (sample - last.sample < ((atMs - last.atMs) * this.nominalRateHz) / 1000) return
      this.arrivals.pop()
    }
    this.arrivals.push({ atMs, sample })
    if (this.arrivals.length > 2 * KEPT_ARRIVALS) this.arrivals = this.arrivals.slice(-KEPT_ARRIVALS)
  }

  /** After a gap, sample numbers no longer follow the same line. */
  restart(): void {
    this.arrivals = []
  }

  /** The sample that was taken at a moment; null if nothing arrived near it. */
  sampleAt(atMs: number): number | null {
    const perMs = this.samplesPerMs()
    const estimates = this.arrivals
      .filter((arrival) => Math.abs(arrival.atMs - atMs) <= NEARBY_MS)
      .map((arrival) => arrival.sample + (atMs - arrival.atMs) * perMs)
    return estimates.length > 0 ? Math.round(Math.max(...estimates)) : null
  }

  /** The least-squares slope of samples over time, since an oscillator is off and a replay may run fast. */
  private samplesPerMs(): number {
    const spanMs = (this.arrivals.at(-1)?.atMs ?? 0) - (this.arrivals[0]?.atMs ?? 0)
    if (spanMs < NEARBY_MS / 2) return this.nominalRateHz / 1000
    const meanMs = mean(this.arrivals.map(({ atMs }) => atMs))
    const meanSample = mean(this.arrivals.map(({ sample }) => sample))
    let covariance = 0
    let variance = 0
    for (const { atMs, sample } of this.arrivals) {
      covariance += (atMs - meanMs) * (sample - meanSample)
      variance += (atMs - meanMs) ** 2
    }
    return covariance / variance
  }
}
