import type { BinaryType } from '../binary-samples'
import { withReader } from '../bytes/reader'
import type { ByteSource } from '../bytes/source'

export const CHUNK = { fileHeader: 1, streamHeader: 2, samples: 3, clockOffset: 4 } as const

const MAGIC = 'XDF:'
const LENGTH_WIDTHS = [1, 4, 8]

export const isXdf = (head: Buffer): boolean => head.toString('latin1', 0, MAGIC.length) === MAGIC

/** A count of 1, 4 or 8 bytes. A RangeError, here and below, means a damaged chunk. */
function countIn(bytes: Buffer, at: number, width: number): number {
  if (!LENGTH_WIDTHS.includes(width)) throw new RangeError('A length has no valid width.')
  return width === 8 ? Number(bytes.readBigUInt64LE(at)) : bytes.readUIntLE(at, width)
}

/** Passes on each chunk until `visit` gives true or one is damaged. Gives the bytes that were left unread then. */
export function forEachChunk(
  source: ByteSource,
  visit: (tag: number, content: Buffer) => boolean | void,
): Promise<number> {
  return withReader(source, async (reader) => {
    await reader.skip(MAGIC.length)
    for (let left = reader.remaining; left > 0; left = reader.remaining) {
      try {
        const [width] = await reader.take(1)
        const chunk = await reader.take(countIn(await reader.take(width), 0, width))
        if (visit(chunk.readUInt16LE(0), chunk.subarray(2))) return left
      } catch (error) {
        if (error instanceof RangeError) return left
        throw error
      }
    }
    return 0
  })
}

/** For each sample of a chunk its stamp, which is NaN where it is left to be deduced, and where its values start. */
export function samplesIn(
  content: Buffer,
  channels: number,
  type: BinaryType | 'string',
): { stamps: Float64Array; starts: Uint32Array } {
  // The stream's ID comes first.
  const count = countIn(content, 5, content[4])
  let at = 5 + content[4]
  if (count * (1 + channels) > content.length - at) throw new RangeError('A chunk holds fewer samples than it says.')
  const [stamps, starts] = [new Float64Array(count), new Uint32Array(count)]
  for (let i = 0; i < count; i++) {
    const stampBytes = content.readUInt8(at++)
    if (stampBytes !== 0 && stampBytes !== 8) throw new RangeError('A stamp has no valid width.')
    stamps[i] = stampBytes ? content.readDoubleLE(at) : NaN
    starts[i] = at += stampBytes
    at = type === 'string' ? stringsAt(content, at, channels).end : at + channels * type.bytes
  }
  if (at !== content.length) throw new RangeError('The samples do not fill their chunk.')
  return { stamps, starts }
}

/** Longer markers are whole documents, which nobody reads on a trace. */
const MAX_STRING_BYTES = 200

export function stringsAt(content: Buffer, start: number, count: number): { texts: string[]; end: number } {
  let end = start
  const texts = Array.from({ length: count }, () => {
    const from = end + 1 + content[end]
    end = from + countIn(content, end + 1, content[end])
    return content.toString('utf8', from, Math.min(end, from + MAX_STRING_BYTES))
  })
  return { texts, end }
}
