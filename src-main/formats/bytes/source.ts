/** The bytes of one file, read in pieces so that no reader holds all of them. */
export interface ByteSource {
  /** The file's name, for messages. */
  readonly name: string
  readonly size: number
  chunks(start?: number, end?: number): AsyncIterable<Buffer>
}

/** Where files are: on a disk, or in memory after an upload. */
export interface FileSystem {
  /** Null where there is no such file. */
  open(path: string): Promise<ByteSource | null>
  /** The names in a folder; none where there is no such folder. */
  list(folder: string): Promise<string[]>
}

export const CHUNK_BYTES = 1024 ** 2

/** The bytes from `start` up to `end`, or as many of them as there are. */
export async function readBytes(source: ByteSource, start: number = 0, end: number = source.size): Promise<Buffer> {
  const parts: Buffer[] = []
  for await (const chunk of source.chunks(start, end)) parts.push(chunk)
  return parts.length === 1 ? parts[0] : Buffer.concat(parts)
}

/** The same bytes, with the first `count` read only once: telling a format takes several looks at them. */
export function withHeadKept(source: ByteSource, count: number): ByteSource {
  let head: Promise<Buffer> | undefined
  async function* chunks(start: number = 0, end: number = source.size): AsyncGenerator<Buffer> {
    if (end > count) return yield* source.chunks(start, end)
    const part = (await (head ??= readBytes(source, 0, count))).subarray(start, end)
    // A copy, since a reader may change what it is given.
    if (part.length > 0) yield Buffer.from(part)
  }
  return { name: source.name, size: source.size, chunks }
}

/** Blocks that each hold a whole number of records. A last record that is cut short is left out. */
export async function* recordBlocks(
  source: ByteSource,
  start: number,
  recordBytes: number,
  records: number,
): AsyncGenerator<Buffer> {
  let held: Buffer[] = []
  let heldBytes = 0
  for await (const chunk of source.chunks(start, start + records * recordBytes)) {
    held.push(chunk)
    heldBytes += chunk.length
    if (heldBytes < recordBytes) continue
    const joined = held.length === 1 ? chunk : Buffer.concat(held)
    heldBytes %= recordBytes
    held = heldBytes > 0 ? [joined.subarray(joined.length - heldBytes)] : []
    yield joined.subarray(0, joined.length - heldBytes)
  }
}
