/** With bytes arriving in clumps of 16 ms, this long puts the rate within about 0.1 %. */
const SHORTEST_SECONDS = 5

/** Clocks err by 2.5 % at most. A source this slow runs at another rate, and every frequency would be misread. */
export const SLOWEST_SHARE = 0.8

/** A board's true sample rate: the least-squares slope of its sample count against arrival time. */
export class RateMeter {
  /** Null until a long enough stretch has been seen. It outlives a restart. */
  hz: number | null = null
  private fit = emptyFit()

  /** `count` more samples, received or known to be lost, had been taken by `seconds`. */
  add(count: number, seconds: number): void {
    const fit = this.fit
    fit.firstSeconds ??= seconds
    fit.samples += count
    fit.points++
    // Welford's update, which stays exact over hours.
    const offset = seconds - fit.meanSeconds
    fit.meanSeconds += offset / fit.points
    fit.meanSamples += (fit.samples - fit.meanSamples) / fit.points
    fit.variance += offset * (seconds - fit.meanSeconds)
    fit.covariance += offset * (fit.samples - fit.meanSamples)
    if (seconds - fit.firstSeconds >= SHORTEST_SECONDS) this.hz = fit.covariance / fit.variance
  }

  /** An unknown number of samples went by. */
  restart(): void {
    this.fit = emptyFit()
  }
}

interface Fit {
  firstSeconds?: number
  samples: number
  points: number
  meanSeconds: number
  meanSamples: number
  variance: number
  covariance: number
}

function emptyFit(): Fit {
  return { samples: 0, points: 0, meanSeconds: 0, meanSamples: 0, variance: 0, covariance: 0 }
}
