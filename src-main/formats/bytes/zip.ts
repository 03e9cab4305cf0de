import { posix } from 'node:path'
import { Problem } from '@shared/problem'
import { checkFileBytes } from '../limits'
import { gunzipped } from './gzip'
import { filesByPath } from './memory'
import { readBytes, type ByteSource, type FileSystem } from './source'

interface Entry {
  path: string
  encrypted: boolean
  method: number
  crc: number
  size: number
  packedSize: number
  headerAt: number
}

const [STORED, DEFLATED] = [0, 8]
const IN_ZIP64_FIELD = 0xffffffff
/** The end record, and the longest comment that may follow it. */
const TAIL_BYTES = 22 + 0xffff
const MAX_DIRECTORY_BYTES = 4 * 1024 ** 2
const MAX_STORED_BLOCK = 0xffff
const GZIP_START = Buffer.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff)

export const isZip = (head: Buffer): boolean => ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))

const signature = (first: number, second: number): Buffer => Buffer.of(0x50, 0x4b, first, second)

/** Sizes and places that need 64 bits stand, in this order, in an extra field. */
function widened(narrow: number[], extra: Buffer): number[] {
  if (!narrow.includes(IN_ZIP64_FIELD)) return narrow
  let at = 0
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2)
  return narrow.map((value) => (value === IN_ZIP64_FIELD ? Number(extra.readBigUInt64LE((at += 8) - 4)) : value))
}

/** A RangeError means a damaged archive. */
async function entriesOf(zip: ByteSource): Promise<Entry[]> {
  const tail = await readBytes(zip, Math.max(0, zip.size - TAIL_BYTES))
  const end = tail.lastIndexOf(signature(5, 6))
  if (end < 0) throw new RangeError('There is no end record.')
  let [bytes, start] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)]
  if (bytes === IN_ZIP64_FIELD || start === IN_ZIP64_FIELD) {
    const wide = tail.lastIndexOf(signature(6, 6), end)
    ;[bytes, start] = [40, 48].map((offset) => Number(tail.readBigUInt64LE(wide + offset)))
  }
  if (start + bytes > zip.size) throw new RangeError('The directory lies past the end.')
  if (bytes > MAX_DIRECTORY_BYTES) {
    throw new Problem('too-large', `${zip.name} holds too many files; unpack it, and choose a recording.`)
  }
  const directory = await readBytes(zip, start, start + bytes)
  const entries: Entry[] = []
  for (let at = 0; at < directory.length;) {
    const record = directory.subarray(at)
    if (!record.subarray(0, 4).equals(signature(1, 2))) throw new RangeError('The directory is damaged.')
    const [flags, method, name, extra, comment] = [8, 10, 28, 30, 32].map((offset) => record.readUInt16LE(offset))
    const [crc, ...narrow] = [16, 24, 20, 42].map((offset) => record.readUInt32LE(offset))
    const [size, packedSize, headerAt] = widened(narrow, record.subarray(46 + name, 46 + name + extra))
    // Old Windows tools write backslashes, and control characters would reach a terminal as commands.
    const path = record
      .toString('utf8', 46, 46 + name)
      .replaceAll('\\', '/')
      .replace(/\p{Cc}/gu, ' ')
    if (!path.endsWith('/')) {
      const inside = posix.resolve('/', path).slice(1)
      entries.push({ path: inside, encrypted: (flags & 1) === 1, method, crc, size, packedSize, headerAt })
    }
    at += 46 + name + extra + comment
  }
  return entries
}

/** Bytes as the blocks of a deflate stream that compresses nothing. */
async function* asStoredBlocks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += MAX_STORED_BLOCK) {
      const block = chunk.subarray(at, at + MAX_STORED_BLOCK)
      yield Buffer.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8)
      yield block
    }
  }
  yield Buffer.of(1, 0, 0, 0xff, 0xff)
}

/** An entry is framed as a gzip stream, so that zlib checks its length and its checksum as it unpacks it. */
async function contentOf(zip: ByteSource, entry: Entry, damaged: string): Promise<ByteSource> {
  if (entry.encrypted || ![STORED, DEFLATED].includes(entry.method)) {
    const how = entry.encrypted ? 'has a password' : 'is packed by a method other than deflate'
    throw new Problem('unreadable-file', `${zip.name} ${how}; unpack it, and choose the recording.`)
  }
  const header = await readBytes(zip, entry.headerAt, entry.headerAt + 30)
  if (header.length < 30 || !isZip(header)) throw new Problem('unreadable-file', damaged)
  const start = entry.headerAt + 30 + header.readUInt16LE(26) + header.readUInt16LE(28)
  const checks = Buffer.alloc(8)
  checks.writeUInt32LE(entry.crc)
  checks.writeUInt32LE(entry.size, 4)
  async function* framed(): AsyncGenerator<Buffer> {
    const packed = zip.chunks(start, start + entry.packedSize)
    yield GZIP_START
    yield* entry.method === STORED ? asStoredBlocks(packed) : packed
    yield checks
  }
  return gunzipped(posix.basename(entry.path), framed, damaged)
}

/** The files of a zip archive. Nothing is unpacked until it is opened, and nothing is written to a disk. */
export async function filesInZip(zip: ByteSource): Promise<{ paths: string[]; files: FileSystem }> {
  const damaged = `${zip.name} is a zip archive or a workbook that is damaged or cut short; copy or download it again.`
  const entries = await entriesOf(zip).catch((cause: unknown) => {
    throw cause instanceof RangeError ? new Problem('unreadable-file', damaged, { cause }) : cause
  })
  checkFileBytes(
    zip.name,
    entries.reduce((sum, { size }) => sum + size, 0),
  )
  return {
    paths: entries.map(({ path }) => path),
    files: filesByPath(entries.map((entry) => [entry.path, () => contentOf(zip, entry, damaged)])),
  }
}
