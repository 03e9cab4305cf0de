import { Problem } from '@shared/problem'
import { MAX_FILE_BYTES } from '@shared/transfer'
import { filesInMemory } from '../../formats/bytes/memory'
import type { FileSystem } from '../../formats/bytes/source'

interface PartialUpload {
  parts: Uint8Array[]
  bytes: number
}

const MAX_FILES = 10_000

function interrupted(): Problem {
  return new Problem('bad-input', 'The files were not transferred completely; choose them again.')
}

/** The files of one import. They stay in memory, so that no unencrypted signal is left on a disk. */
export class Uploads {
  private upload: string | null = null
  private readonly held = new Map<string, PartialUpload>()
  private totalBytes = 0

  put(upload: string, path: string, offset: number, bytes: Uint8Array): void {
    if (upload !== this.upload) this.replaceWith(upload)
    const file = this.held.get(path) ?? { parts: [], bytes: 0 }
    if (offset !== file.bytes) throw interrupted()
    if (this.totalBytes + bytes.length > MAX_FILE_BYTES || this.held.size >= MAX_FILES) {
      this.replaceWith(null)
      throw new Problem(
        'too-large',
        "One person's files are over the limit of 2 GB or 10,000 files; import fewer at a time.",
      )
    }
    file.parts.push(bytes)
    file.bytes += bytes.length
    this.totalBytes += bytes.length
    this.held.set(path, file)
  }

  files(upload: string): FileSystem {
    if (upload !== this.upload) throw interrupted()
    for (const file of this.held.values()) if (file.parts.length > 1) file.parts = [Buffer.concat(file.parts)]
    return filesInMemory([...this.held].map(([path, { parts }]) => [path, parts[0]]))
  }

  discard(upload: string): void {
    if (upload === this.upload) this.replaceWith(null)
  }

  private replaceWith(upload: string | null): void {
    this.upload = upload
    this.held.clear()
    this.totalBytes = 0
  }
}
