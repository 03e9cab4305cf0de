import { sampleCount, type Gap, type Recording } from '../signal/recording'

/** Reads a recording in blocks that never reach across a gap. */
export class BlockReader {
  private position = 0
  private gapsPassed = 0

  constructor(readonly recording: Recording) {}

  get atEnd(): boolean {
    return this.position >= sampleCount(this.recording)
  }

  /** The gap that lies just ahead, if one does. It is passed by asking. */
  passGap(): Gap | undefined {
    const gap = this.recording.gaps.at(this.gapsPassed)
    if (!gap || gap.atSample > this.position) return undefined
    this.gapsPassed++
    return gap
  }

  /** A copy of the next `count` samples, or of fewer where a gap or the end comes first. */
  read(count: number): Float64Array[] {
    const start = this.position
    const limit = this.recording.gaps.at(this.gapsPassed)?.atSample ?? Infinity
    this.position = Math.min(start + count, limit, sampleCount(this.recording))
    return this.recording.channels.map((channel) => channel.microvolts.slice(start, this.position))
  }
}
