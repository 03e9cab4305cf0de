import { BOARDS } from '../boards'
import { SHORTEST_FRAME } from '../freeeeg32/decoder'
import { FIRST_STOP_BYTE, START_BYTE, VALUES_OFFSET } from '../serial/counted-frames'
import { checksum, CODES, SYNC } from '../thinkgear/packets'
import { toCount, type Firmware } from './firmware'

const ACCELEROMETER_BYTES = 6

export function freeEeg32Firmware(extraBytes = ACCELEROMETER_BYTES): Firmware {
  const { rateHz, microvoltsPerCount, largestCount } = BOARDS.freeeeg32
  return unprompted(rateHz, (block, sample, sent) => {
    const frame = Buffer.allocUnsafe(SHORTEST_FRAME + extraBytes).fill(0)
    frame[0] = START_BYTE
    frame[1] = sent % 256
    for (let channel = 0; channel < block.length; channel++) {
      const count = toCount(block[channel][sample], microvoltsPerCount, largestCount)
      frame.writeIntBE(count, VALUES_OFFSET + 3 * channel, 3)
    }
    frame[frame.length - 1] = FIRST_STOP_BYTE
    return frame
  })
}

/** Eight band powers, attention and meditation. Only their shape is true: no driver here reads them. */
const SUMMARY = [0x83, 24, ...new Array<number>(24).fill(1), 0x04, 50, 0x05, 50]

export function thinkGearFirmware(): Firmware {
  const { rateHz, microvoltsPerCount, largestCount } = BOARDS.thinkgear
  const packet = (rows: number[]): number[] => [SYNC, SYNC, rows.length, ...rows, checksum(Uint8Array.from(rows))]
  let poorSignal = 0
  const firmware = unprompted(rateHz, ([forehead], sample, sent) => {
    const count = toCount(forehead[sample], microvoltsPerCount, largestCount)
    const raw = packet([CODES.raw, 2, (count >> 8) & 0xff, count & 0xff])
    return Buffer.from(sent % rateHz === 0 ? [...packet([CODES.contact, poorSignal, ...SUMMARY]), ...raw] : raw)
  })
  return { ...firmware, reportContact: (value) => void (poorSignal = value) }
}

/** A board that streams from power-up and takes no commands. */
function unprompted(rateHz: number, encode: (block: Float64Array[], sample: number, sent: number) => Buffer): Firmware {
  let sent = 0
  return {
    conversionRateHz: rateHz,
    streaming: true,
    packets: (block) => Array.from(block[0], (_, sample) => encode(block, sample, sent++)),
    receive: () => '',
    receiveWhileOff: () => '',
    boot() {
      sent = 0
      return ''
    },
  }
}
