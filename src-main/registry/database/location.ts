import { resolve } from 'node:path'
import { Problem } from '@shared/problem'
import type { Engine } from './engine'
import { PostgresEngine } from './postgres'
import { parsePostgresAddress } from './postgres-address'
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
  return { kind: 'postgres', label: parsePostgresAddress(location)?.label ?? `${scheme}://…` }
}

export async function openEngine(location: string, mustExist: boolean = false): Promise<Engine> {
  if (location.trim() === '') throw new Problem('bad-input', 'The store has no location; name a folder or a server.')
  const { kind, label } = describeLocation(location)
  if (kind === 'sqlite') return mustExist ? SqliteEngine.openExisting(label) : SqliteEngine.open(label)
  const address = parsePostgresAddress(location)
  if (address) return PostgresEngine.open(address)
  throw new Problem(
    'bad-input',
    'That is not a PostgreSQL address; write postgres://user:password@host:5432/database, ' +
      'with any / ? # or @ in the password percent-encoded.',
  )
}
