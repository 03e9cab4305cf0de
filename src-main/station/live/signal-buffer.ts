import type { DeviceInfo } from '@shared/devices'
import type { Span } from '@shared/span'
import type { Gap, Recording } from '../../signal/recording'

/** Several trials long, so that a source that runs fast cannot overwrite a trial before it is read. */
const KEPT_SECONDS = 60

/** The last minute of a stream, in a ring. Samples are numbered from the start of the stream. */
export class SignalBuffer {
  /** How many samples have arrived. */
  count = 0
  private readonly capacity: number
  private readonly rings: Float64Array[]
  private gaps: Gap[] = []

  constructor(private readonly info: DeviceInfo) {
    this.capacity = Math.ceil(KEPT_SECONDS * info.rateHz)
    this.rings = info.electrodes.map(() => new Float64Array(this.capacity))
  }

  append(block: readonly Float64Array[]): void {
    const length = block[0].length
    for (let from = 0; from < length;) {
      const slot = (this.count + from) % this.capacity
      const to = Math.min(length, from + this.capacity - slot)
      this.rings.forEach((ring, channel) => ring.set(block[channel].subarray(from, to), slot))
      from = to
    }
    this.count += length
  }

  markGap(lostSamples: number | null): void {
    this.gaps = this.gaps.filter(({ atSample }) => atSample > this.count - this.capacity)
    this.gaps.push({ atSample: this.count, lostSamples, kind: 'lost' })
  }

  /** Where gaps lie, from the one just before sample `start` up to the newest sample. */
  gapsFrom(start: number): number[] {
    return this.gaps.map(({ atSample }) => atSample).filter((atSample) => atSample >= start && atSample < this.count)
  }

  /** A copy of a span; null if it has been overwritten. */
  read({ start, end }: Span): Recording | null {
    if (start < Math.max(0, this.count - this.capacity) || end > this.count) return null
    const channels = this.rings.map((ring, channel) => {
      const microvolts = new Float64Array(end - start)
      const head = ring.subarray(start % this.capacity, (start % this.capacity) + microvolts.length)
      microvolts.set(head)
      microvolts.set(ring.subarray(0, microvolts.length - head.length), head.length)
      return { name: this.info.electrodes[channel], microvolts, rangeMicrovolts: this.info.rangeMicrovolts }
    })
    const gaps = this.gaps
      .filter(({ atSample }) => atSample > start && atSample < end)
      .map((gap) => ({ ...gap, atSample: gap.atSample - start }))
    return { rateHz: this.info.rateHz, channels, gaps, markers: [] }
  }
}
