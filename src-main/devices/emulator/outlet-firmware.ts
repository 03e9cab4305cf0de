import { BOARDS, fullScaleMicrovolts } from '../boards'
import { STAMP_BYTES, TAG, type Format } from '../lsl/protocol'
import type { Firmware } from './firmware'

/** The clock that liblsl stamps by. */
export const steadySeconds = (): number => Number(process.hrtime.bigint()) / 1e9

export function encodeSample(format: Format, stamp: number, values: readonly number[]): Buffer {
  const bytes = Buffer.allocUnsafe(1 + STAMP_BYTES + format.bytes * values.length)
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  bytes[0] = TAG.stamped
  view.setFloat64(1, stamp, true)
  values.forEach((value, channel) => format.write(view, 1 + STAMP_BYTES + format.bytes * channel, value))
  return bytes
}

/** An amplifier's app. It stamps every sample, so that one which is lost on the way shows. */
export class OutletFirmware implements Firmware {
  streaming = false
  private startSeconds = 0
  private sent = 0

  constructor(
    readonly conversionRateHz: number,
    private readonly format: Format,
  ) {}

  boot(): string {
    this.startSeconds = steadySeconds()
    this.sent = 0
    return ''
  }

  packets(block: Float64Array[]): Buffer[] {
    const { format } = this
    // Integers are whole microvolts. A railed electrode needs some rail, and gets a Cyton's.
    const valueOf = (microvolts: number): number => {
      const rail = Math.min(
        format.largest ?? Infinity,
        Number.isFinite(microvolts) ? Infinity : fullScaleMicrovolts(BOARDS.cyton),
      )
      const clipped = Math.max(-rail, Math.min(rail, microvolts))
      return format.largest ? Math.round(clipped) : clipped
    }
    return Array.from(block[0], (_, sample) => {
      const values = block.map((channel) => valueOf(channel[sample]))
      return encodeSample(format, this.startSeconds + ++this.sent / this.conversionRateHz, values)
    })
  }

  receive(): string {
    return ''
  }

  receiveWhileOff(): string {
    return ''
  }
}
