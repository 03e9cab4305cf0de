import { resolve } from 'node:path'
import { Problem } from '@shared/problem'
import type { Engine } from './engine'
import { PostgresEngine } from './postgres'
import { SqliteEngine } from './sqlite'

export interface Location {
  kind: Engine['kind']
  /** Safe to show: the folder, or the server's address without its password and options. */
  label: string
}

/** A PostgreSQL address that lacks a slash is still no folder: its password must not become a path. */
const SCHEME = /^(postgres(?:ql)?(?=:)|[a-z][a-z0-9+.-]+(?=:\/\/))/i

export function describeLocation(location: string): Location {
  const scheme = SCHEME.exec(location.trim())?.[1]
  if (!scheme) return { kind: 'sqlite', label: resolve(location) }
  const url = parseAddress(location)
  const address = url ? `${url.username && `${url.username}@`}${url.host}${url.pathname}` : '…'
  return { kind: 'postgres', label: `${scheme}://${address}` }
}

export async function openEngine(location: string, mustExist: boolean = false): Promise<Engine> {
  if (location.trim() === '') throw new Problem('bad-input', 'The store has no location; name a folder or a server.')
  const { kind, label } = describeLocation(location)
  if (kind === 'sqlite') return mustExist ? SqliteEngine.openExisting(label) : SqliteEngine.open(label)
  if (parseAddress(location)) return PostgresEngine.open(location.trim(), label)
  throw new Problem(
    'bad-input',
    'That is no PostgreSQL address; write postgres://user:password@host:5432/database, ' +
      'with any / ? # or @ in the password percent-encoded.',
  )
}

function parseAddress(location: string): URL | null {
  try {
    const url = new URL(location.trim())
    // An @ after the host means that a password held a delimiter, and a part of it was taken for the address.
    const misread = `${url.pathname}${url.hash}`.includes('@') || /^[^=]*@/.test(url.search)
    return /^postgres(ql)?:$/.test(url.protocol) && !misread ? url : null
  } catch {
    return null
  }
}
