import { pipeline, Readable } from 'node:stream'
import { createGunzip } from 'node:zlib'
import { isProblem, Problem } from '@shared/problem'
import { checkFileBytes } from '../limits'
import { CHUNK_BYTES, readBytes, type ByteSource } from './source'

/** The content of a gzip stream. It is unpacked anew for each pass, so that memory never depends on what it claims. */
export async function gunzipped(
  name: string,
  packed: () => AsyncIterable<Buffer>,
  damaged: string,
): Promise<ByteSource> {
  async function* chunks(start: number = 0, end: number = Infinity): AsyncGenerator<Buffer> {
    // Errors surface through the loop below, so the pipeline's own callback has nothing to do.
    const stream = pipeline(Readable.from(packed()), createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
    let at = 0
    try {
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end - at)
        at += chunk.length
        if (at >= end) return
      }
    } catch (cause) {
      if (isProblem(cause)) throw cause
      throw new Problem('unreadable-file', damaged, { cause })
    }
  }

  let size = 0
  for await (const chunk of chunks()) checkFileBytes(name, (size += chunk.length))
  return { name, size, chunks }
}

/** A file's content, within the size limit. Raw samples may start as gzip does by chance, hence `mayBePacked`. */
export async function unpacked(source: ByteSource, mayBePacked: boolean = true): Promise<ByteSource> {
  checkFileBytes(source.name, source.size)
  const [first, second] = await readBytes(source, 0, 2)
  if (!mayBePacked || first !== 0x1f || second !== 0x8b) return source
  const damaged = `${source.name} is a gzip file that is damaged or cut short; copy or download it again.`
  return gunzipped(source.name, () => source.chunks(), damaged)
}
