import { Problem } from '@shared/problem'
import { withReader } from '../bytes/reader'
import type { ByteSource } from '../bytes/source'

export const TAG = {
  blockStart: 104,
  blockEnd: 105,
  referenceRole: 115,
  rate: 201,
  channel: 203,
  date: 204,
  comment: 206,
  firstSample: 208,
  badChannelNumbers: 220,
  longChannelName: 258,
  buffer: 300,
  skippedBuffers: 301,
  skippedSamples: 303,
  channelNames: 3507,
  onsets: 3568,
  ends: 3569,
} as const

export const BLOCK = {
  info: 101,
  raw: 102,
  evoked: 104,
  continuous: 112,
  channel: 113,
  reference: 118,
  shielded: 119,
  badChannels: 359,
  epochs: 373,
  annotations: 3810,
} as const

export interface Tag {
  kind: number
  type: number
  size: number
  /** The kind of the innermost block around it. */
  block: number | undefined
  /** May be called once. A tag that is not read is passed over. */
  read(): Promise<Buffer>
}

const HEADER_BYTES = 16
const [NEXT_IN_ORDER, NO_NEXT] = [0, -1]
const MAX_DEPTH = 100

/** A FIF file opens with the tag of its ID, of type 31 and 20 bytes. */
export const isFif = (head: Buffer): boolean => head.toString('hex', 0, 12) === '000000640000001f00000014'

/** Passes on each tag until `visit` gives true. Says whether the file ended inside a tag or a block. */
export function forEachTag(
  source: ByteSource,
  visit: (tag: Tag) => Promise<boolean | void>,
): Promise<{ cutShort: boolean }> {
  return withReader(source, async (reader) => {
    const blocks: number[] = []
    while (reader.remaining >= HEADER_BYTES) {
      const header = await reader.take(HEADER_BYTES)
      const [kind, type, size, next] = [0, 4, 8, 12].map((at) => header.readInt32BE(at))
      if (size < 0 || size > reader.remaining || blocks.length > MAX_DEPTH) return { cutShort: true }
      const end = reader.position + size
      if (kind === TAG.blockStart) blocks.push((await reader.take(size)).readInt32BE(0))
      else if (kind === TAG.blockEnd) blocks.pop()
      else if (await visit({ kind, type, size, block: blocks.at(-1), read: () => reader.take(size) })) break
      if (next === NO_NEXT) break
      if (next !== NEXT_IN_ORDER && next < end) {
        throw new Problem(
          'unreadable-file',
          `The parts of ${source.name} are out of order; load it and save it again with MNE-Python.`,
        )
      }
      if (next > source.size) return { cutShort: true }
      await reader.skip(Math.max(next, end) - reader.position)
    }
    return { cutShort: blocks.length > 0 }
  })
}
