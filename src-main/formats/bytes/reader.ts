import type { ByteSource } from './source'

/** Reads a file from front to back, which is the only quick way through a packed one. */
export class ByteReader {
  position = 0
  private held: Buffer = Buffer.alloc(0)

  constructor(
    private readonly chunks: AsyncIterator<Buffer>,
    private readonly size: number,
  ) {}

  get remaining(): number {
    return this.size - this.position
  }

  /** A RangeError means that the file ends before them. */
  async take(count: number): Promise<Buffer> {
    const parts: Buffer[] = []
    await this.pass(count, (part) => parts.push(part))
    return parts.length === 1 ? parts[0] : Buffer.concat(parts)
  }

  skip(count: number): Promise<void> {
    return this.pass(count, () => {})
  }

  private async pass(count: number, visit: (part: Buffer) => void): Promise<void> {
    if (!(count >= 0 && count <= this.remaining)) throw new RangeError('A part runs past the end.')
    for (let left = count; left > 0;) {
      if (this.held.length === 0) {
        const next = await this.chunks.next()
        if (next.done) throw new RangeError('The file ended early.')
        this.held = next.value
      }
      const part = this.held.subarray(0, left)
      this.held = this.held.subarray(part.length)
      left -= part.length
      visit(part)
    }
    this.position += count
  }
}

/** Closes the file afterwards, however far `read` came. */
export async function withReader<T>(source: ByteSource, read: (reader: ByteReader) => Promise<T>): Promise<T> {
  const chunks = source.chunks()[Symbol.asyncIterator]()
  try {
    return await read(new ByteReader(chunks, source.size))
  } finally {
    await chunks.return?.()
  }
}

export const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
