import { BOARDS } from '../boards'
import { BlockBuilder, type Decoded, type Decoder } from '../serial/decoder'
import { packetAt, type Packet } from './packets'

const { rateHz, microvoltsPerCount } = BOARDS.thinkgear
/** A status packet may come a sample early or late. */
const STATUS_JITTER_SAMPLES = 2

/**
 * ThinkGear packets have no counter. Damage shows as bytes that fit no packet. Packets lost whole show only as a
 * shortfall between two status packets, so that gap is marked up to a second after it happened.
 */
export class ThinkGearDecoder implements Decoder {
  private readonly blocks = new BlockBuilder(1, microvoltsPerCount)
  private pending: Buffer = Buffer.alloc(0)
  private began = false
  private damaged = false
  /** Null until a status packet starts the count, and again after damage. */
  private samplesSinceStatus: number | null = null
  /** Learnt from the headset, so that one whose second is a little short does not seem to lose samples for ever. */
  private samplesPerStatus = 0

  constructor(private readonly onContact?: (poorSignal: number) => void) {}

  push(chunk: Buffer): Decoded[] {
    const bytes = Buffer.concat([this.pending, chunk])
    let at = 0
    while (at < bytes.length) {
      const packet = packetAt(bytes, at)
      if (packet === 'undecided') break
      if (packet === 'none') this.damaged = true
      else this.accept(packet)
      at += packet === 'none' ? 1 : packet.length
    }
    this.pending = bytes.subarray(at)
    return this.blocks.take()
  }

  private accept({ rawCounts, poorSignal }: Packet): void {
    if (this.damaged && this.began) {
      this.blocks.gap(null)
      this.samplesSinceStatus = null
    }
    this.damaged = false
    this.began = true
    for (const count of rawCounts) this.blocks.add(count)
    if (this.samplesSinceStatus !== null) this.samplesSinceStatus += rawCounts.length
    if (poorSignal === null) return
    this.endSecond()
    this.onContact?.(poorSignal)
  }

  private endSecond(): void {
    const received = this.samplesSinceStatus
    this.samplesSinceStatus = 0
    if (received === null) return
    // More than a second's worth means that a status packet went missing, with who knows what around it.
    if (received > rateHz + STATUS_JITTER_SAMPLES) return this.blocks.gap(null)
    const shortfall = this.samplesPerStatus - received
    if (shortfall > STATUS_JITTER_SAMPLES) this.blocks.gap(shortfall)
    this.samplesPerStatus = Math.min(rateHz, Math.max(this.samplesPerStatus, received))
  }
}
