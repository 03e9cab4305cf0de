/** Makes every other sample a repeat of the one before it, however the samples are cut into blocks. */
export class SampleDoubler {
  private toRepeat: number[] | null = null

  apply(block: Float64Array[]): void {
    for (let sample = 0; sample < block[0].length; sample++) {
      this.toRepeat?.forEach((value, channel) => (block[channel][sample] = value))
      this.toRepeat = this.toRepeat ? null : block.map((values) => values[sample])
    }
  }
}
