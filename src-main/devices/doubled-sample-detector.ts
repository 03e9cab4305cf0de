/** Enough that chance plays no part, even on one coarse channel. A flat signal is a single run, and is never judged. */
const RUNS_JUDGED = 200
/** A lost packet leaves an odd run now and then. */
const LEAST_EVEN_SHARE = 0.9

/** Tells whether every sample comes twice, from the lengths of the runs of samples that are equal on all channels. */
export class DoubledSampleDetector {
  isDoubled = false
  private readonly last: number[] = []
  private runLength = 0
  private runs = 0
  private evenRuns = 0

  add(block: readonly Float64Array[]): void {
    for (let sample = 0; sample < block[0].length; sample++) {
      let repeats = true
      for (let channel = 0; channel < block.length; channel++) {
        repeats &&= block[channel][sample] === this.last[channel]
        this.last[channel] = block[channel][sample]
      }
      if (!repeats) this.endRun()
      this.runLength++
    }
  }

  private endRun(): void {
    if (this.runLength % 2 === 0) this.evenRuns++
    this.runLength = 0
    if (++this.runs < RUNS_JUDGED) return
    this.isDoubled = this.evenRuns >= LEAST_EVEN_SHARE * this.runs
    this.runs = this.evenRuns = 0
  }
}
