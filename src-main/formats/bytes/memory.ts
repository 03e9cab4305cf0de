import { basename, normalize, relative, sep } from 'node:path'
import { Readable } from 'node:stream'
import { CHUNK_BYTES, type ByteSource, type FileSystem } from './source'

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  function* pieces(start: number, end: number): Generator<Buffer> {
    for (let at = start; at < end; at += CHUNK_BYTES) {
      yield Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(CHUNK_BYTES, end - at))
    }
  }
  return {
    name,
    size: bytes.length,
    chunks: (start = 0, end = bytes.length) => Readable.from(pieces(start, Math.min(end, bytes.length))),
  }
}

/** Files by their relative paths. Nothing outside them can be reached, whatever a header refers to. */
export function filesByPath(files: readonly (readonly [path: string, open: () => Promise<ByteSource>])[]): FileSystem {
  const byPath = new Map(files.map(([path, open]) => [normalize(path), open]))
  return {
    open: (path) => byPath.get(normalize(path))?.() ?? Promise.resolve(null),
    list(folder) {
      const names = [...byPath.keys()].map((path) => relative(folder, path).split(sep)[0])
      return Promise.resolve([...new Set(names)].filter((name) => name !== '..' && name !== ''))
    },
  }
}

export function filesInMemory(files: Iterable<readonly [string, Uint8Array]>): FileSystem {
  return filesByPath(
    [...files].map(([path, bytes]) => [path, () => Promise.resolve(memorySource(basename(path), bytes))]),
  )
}
