import { BOARDS } from '../boards'
import { FIRST_STOP_BYTE } from '../serial/counted-frames'
import type { Decoder } from '../serial/decoder'
import { frameDecoder } from '../serial/frame-decoder'

/** Start byte, counter, 32 values and stop byte. BrainFlow and freeeeg32js expect 105, with the accelerometer. */
export const SHORTEST_FRAME = 99
/** Firmware adds bytes of its own after the values: 6 for the accelerometer, and more for status. */
const MOST_EXTRA_BYTES = 64

export function freeEeg32Decoder(): Decoder {
  const lengths = Array.from({ length: MOST_EXTRA_BYTES + 1 }, (_, extra) => SHORTEST_FRAME + extra)
  return frameDecoder(BOARDS.freeeeg32, { lengths, lastStopByte: FIRST_STOP_BYTE })
}
