import { open, readdir, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { Problem } from '@shared/problem'
import { systemCause } from '@shared/system-cause'
import { EGI_MFF, unreadFormat } from '../unread-formats'
import { CHUNK_BYTES, type ByteSource, type FileSystem } from './source'

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''
const isAbsent = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error))

function unreadable(path: string, cause: unknown): Problem {
  const message = ['EACCES', 'EPERM'].includes(codeOf(cause))
    ? `You do not have permission to read ${path}; ask its owner for access, or for a copy.`
    : `${path} could not be read, because ${systemCause(cause)}; check the path and the disk, then try again.`
  return new Problem('unreadable-file', message, { cause })
}

function diskSource(path: string, size: number): ByteSource {
  const fail = (error: unknown): never => {
    throw unreadable(path, error)
  }
  async function* chunks(start: number = 0, end: number = size): AsyncGenerator<Buffer> {
    const file = await open(path).catch(fail)
    try {
      for (let at = start; at < Math.min(end, size);) {
        const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at, size - at))
        const { bytesRead } = await file.read(buffer, 0, buffer.length, at).catch(fail)
        if (bytesRead === 0) {
          throw new Problem('unreadable-file', `${path} shrank while it was read; try again once it is saved.`)
        }
        at += bytesRead
        yield buffer.subarray(0, bytesRead)
      }
    } finally {
      await file.close()
    }
  }
  return { name: basename(path), size, chunks }
}

export const disk: FileSystem = {
  async open(path) {
    const stats = await stat(path).catch((error: unknown) => {
      if (isAbsent(error)) return null
      throw unreadable(path, error)
    })
    if (!stats) return null
    if (stats.isFile()) return diskSource(path, stats.size)
    if (/\.mff[\\/]?$/i.test(path)) throw unreadFormat(path, EGI_MFF)
    const kind = stats.isDirectory() ? 'a folder' : 'a device or a pipe'
    throw new Problem('unreadable-file', `${path} is ${kind}, not a file; name one recording file.`)
  },

  list: (folder) =>
    readdir(folder).catch((error: unknown) => {
      if (isAbsent(error)) return []
      throw unreadable(folder, error)
    }),
}
