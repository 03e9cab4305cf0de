const SHORTEST_LAG_MILLISECONDS = 70
const LONGEST_LAG_MILLISECONDS = 1200
/** The next clump may come a little later than the last one did. */
const MARGIN = 1.2
/** How slowly the pen closes up again once samples come steadily. */
const RECOVERY_MILLISECONDS = 3000

/** Follows the newest sample at an even pace, by trailing it as far as the clumps in which samples come are long. */
export class Pen {
  private position: number
  private samplesPerMillisecond = 0
  private waitedMilliseconds = 0
  private lagMilliseconds = SHORTEST_LAG_MILLISECONDS

  constructor(private count: number) {
    this.position = count
  }

  /** The sample to draw up to, now that `count` have arrived. */
  advance(count: number, elapsedMilliseconds: number): number {
    this.waitedMilliseconds += elapsedMilliseconds
    if (count !== this.count) this.aimAt(count)
    this.position = Math.min(count, this.position + this.samplesPerMillisecond * elapsedMilliseconds)
    return Math.round(this.position)
  }

  private aimAt(count: number): void {
    const recovered = this.lagMilliseconds * Math.exp(-this.waitedMilliseconds / RECOVERY_MILLISECONDS)
    const wanted = Math.max(SHORTEST_LAG_MILLISECONDS, recovered, MARGIN * this.waitedMilliseconds)
    this.lagMilliseconds = Math.min(LONGEST_LAG_MILLISECONDS, wanted)
    this.samplesPerMillisecond = (count - this.position) / this.lagMilliseconds
    this.count = count
    this.waitedMilliseconds = 0
  }
}
