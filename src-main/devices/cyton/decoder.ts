import { BOARDS } from '../boards'
import { CountedFrames, VALUES_OFFSET, type Frame } from '../serial/counted-frames'
import { BlockBuilder, type Decoded, type Decoder } from '../serial/decoder'
import { frameDecoder } from '../serial/frame-decoder'
import { CHANNELS_PER_PACKET, PACKET } from './protocol'

export function cytonDecoder(): Decoder {
  return frameDecoder(BOARDS.cyton, PACKET)
}

/**
 * Joins each odd packet (channels 1 to 8) to the even one straight before it (9 to 16, taken 4 ms earlier), as
 * BrainFlow and the OpenBCI GUI do. Half a pair is dropped, as is the pair of the invalid packet 0 that begins a stream.
 */
export class DaisyDecoder implements Decoder {
  private readonly frames = new CountedFrames(PACKET)
  private readonly blocks = new BlockBuilder(2 * CHANNELS_PER_PACKET, BOARDS.daisy.microvoltsPerCount)
  private firstHalf: Frame | null = null
  private began = false
  /** Packets sent since the last whole pair, or null where that is unknown. */
  private packetsSincePair: number | null = 0

  push(chunk: Buffer): Decoded[] {
    for (const frame of this.frames.push(chunk)) {
      const { missing, counter } = frame
      this.packetsSincePair =
        missing === null || this.packetsSincePair === null ? null : this.packetsSincePair + missing + 1
      const isFirstHalf = counter % 2 === 0
      if (!isFirstHalf && missing === 0 && this.firstHalf) this.join(frame, this.firstHalf)
      this.firstHalf = isFirstHalf && (this.began || counter > 0) ? frame : null
    }
    return this.blocks.take()
  }

  private join(...halves: Frame[]): void {
    const lostSamples = this.packetsSincePair === null ? null : this.packetsSincePair / 2 - 1
    if (this.began && lostSamples !== 0) this.blocks.gap(lostSamples)
    for (const { bytes } of halves) this.blocks.add24Bit(bytes, VALUES_OFFSET, CHANNELS_PER_PACKET)
    this.began = true
    this.packetsSincePair = 0
  }
}
