import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { Problem } from '@shared/problem'

// Stores are recognised by name alone: closing any handle on an open database makes POSIX drop this process's locks.

export const DATABASE_FILE = 'registry.db'

export function refuseDatabaseFile(path: string): void {
  const name = basename(path).toLowerCase()
  if (name.replace(/-(wal|shm|journal)$/, '') !== DATABASE_FILE) return
  throw new Problem('bad-input', `${path} has the name of the store's own file; name another file.`)
}

/** The folder of the store that an absolute path lies in, or is. */
export function storeAround(path: string): string | null {
  if (existsSync(join(path, DATABASE_FILE))) return path
  return dirname(path) === path ? null : storeAround(dirname(path))
}
