/** Few enough that one large number widens little else. */
const BLOCK = 32

/** The most bytes that `count` integers can take. */
export const mostPackedBytes = (count: number): number => 4 * count + Math.ceil(count / BLOCK)

/** 0, -1, 1, -2 become 0, 1, 2, 3, so that small numbers of either sign have few bits. */
const zigzag = (value: number): number => (value << 1) ^ (value >> 31)

/**
 * Writes integers in blocks: a byte for the width of the block's largest, then each in that many bits, lowest first.
 * Answers with the offset after them.
 */
export function packIntegers(values: Int32Array, bytes: Uint8Array, offset: number): number {
  let at = offset
  for (let start = 0; start < values.length; start += BLOCK) {
    const end = Math.min(values.length, start + BLOCK)
    let all = 0
    for (let index = start; index < end; index++) all |= zigzag(values[index])
    const width = (bytes[at++] = 32 - Math.clz32(all))
    if (width === 0) continue
    let pending = 0
    let held = 0
    for (let index = start; index < end; index++) {
      const value = zigzag(values[index])
      pending |= value << held
      for (held += width; held >= 8; held -= 8) {
        bytes[at++] = pending
        pending = held === 8 ? 0 : value >>> (width - held + 8)
      }
    }
    if (held > 0) bytes[at++] = pending
  }
  return at
}

/** Fills `values` with what `packIntegers` wrote, and answers with the offset after them. */
export function unpackIntegers(bytes: Uint8Array, offset: number, values: Int32Array): number {
  let at = offset
  for (let start = 0; start < values.length; start += BLOCK) {
    const end = Math.min(values.length, start + BLOCK)
    const width = bytes[at++]
    if (width === 0) {
      values.fill(0, start, end)
      continue
    }
    const mask = -1 >>> (32 - width)
    let byte = 0
    let held = 0
    for (let index = start; index < end; index++) {
      let value = byte >>> (8 - held)
      for (; held < width; held += 8) value |= (byte = bytes[at++]) << held
      held -= width
      value &= mask
      values[index] = (value >>> 1) ^ -(value & 1)
    }
  }
  return at
}
