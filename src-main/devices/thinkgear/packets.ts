export const SYNC = 0xaa
export const CODES = { contact: 0x02, raw: 0x80 }

const HEADER_BYTES = 3
const LONGEST_PAYLOAD = 169
const EXTENDED_CODE = 0x55
const FIRST_LONG_CODE = 0x80

export interface Packet {
  length: number
  rawCounts: number[]
  /** The headset's own measure of contact, in the status packet that comes once a second. Null in any other. */
  poorSignal: number | null
}

export function checksum(payload: Uint8Array): number {
  return ~payload.reduce((sum, byte) => sum + byte, 0) & 0xff
}

/** The packet that begins at `at`. One byte of checksum is weak, so the next packet's sync bytes must follow as well. */
export function packetAt(bytes: Buffer, at: number): Packet | 'none' | 'undecided' {
  if (bytes[at] !== SYNC) return 'none'
  if (at + HEADER_BYTES > bytes.length) return 'undecided'
  if (bytes[at + 1] !== SYNC || bytes[at + 2] > LONGEST_PAYLOAD) return 'none'
  const length = HEADER_BYTES + bytes[at + 2] + 1
  const next = at + length
  if (next + 2 > bytes.length) return 'undecided'
  const payload = bytes.subarray(at + HEADER_BYTES, next - 1)
  if (bytes[next - 1] !== checksum(payload) || bytes[next] !== SYNC || bytes[next + 1] !== SYNC) return 'none'
  return readRows(payload, length)
}

function readRows(payload: Buffer, length: number): Packet | 'none' {
  const packet: Packet = { length, rawCounts: [], poorSignal: null }
  for (let at = 0; at < payload.length;) {
    const extended = payload[at] === EXTENDED_CODE
    while (payload[at] === EXTENDED_CODE) at++
    const code = payload[at++]
    const size = code >= FIRST_LONG_CODE ? payload.at(at++) : 1
    if (size === undefined || at + size > payload.length) return 'none'
    if (!extended && code === CODES.raw && size === 2) packet.rawCounts.push(payload.readInt16BE(at))
    if (!extended && code === CODES.contact) packet.poorSignal = payload[at]
    at += size
  }
  return packet
}
