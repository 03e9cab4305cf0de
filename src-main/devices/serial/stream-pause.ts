import type { Board } from '../boards'
import type { Decoder } from './decoder'

/** The system may hand over one clump in several reads. */
const TICKS_FOR_A_CLUMP = 2

/**
 * A pause so long that the packet counter may have come round in it. An adapter that only held its bytes back then
 * delivers all the samples of that time at once, so what follows is kept aside until that is known.
 */
export class StreamPause {
  private readonly chunks: Buffer[] = []
  private samples = 0
  private ticksSinceBytes = 0

  /** `decoder` is a fresh one, used only for counting. */
  constructor(
    private readonly board: Board,
    private readonly decoder: Decoder,
    private readonly sinceMs: number,
  ) {}

  get held(): Buffer {
    return Buffer.concat(this.chunks)
  }

  /** Takes in bytes, and tells whether all so far hold the samples that were due. */
  isMadeUpBy(bytes: Buffer, nowMs: number): boolean {
    this.chunks.push(bytes)
    for (const decoded of this.decoder.push(bytes)) {
      if (decoded.kind === 'samples') this.samples += decoded.block[0].length
    }
    const { rateHz, blindAfterSeconds } = this.board
    return (nowMs - this.sinceMs) / 1000 - this.samples / rateHz < blindAfterSeconds / 2
  }

  isLossAfterTick(): boolean {
    return this.chunks.length > 0 && ++this.ticksSinceBytes > TICKS_FOR_A_CLUMP
  }
}
