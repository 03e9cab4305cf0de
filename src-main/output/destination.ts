import { constants, type Stats } from 'node:fs'
import { access, open, readlink, realpath, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { Problem } from '@shared/problem'
import { writeProblem } from './faults'
import { BEGINNING_BYTES, isOfKind, type OutputKind } from './kinds'
import { refuseDatabaseFile, storeAround } from './store-files'

export interface Destination {
  /** With every link followed. */
  path: string
  isPipe: boolean
}

export interface Placement {
  /** Only for the backups that a store keeps in its own folder. */
  ownedByStore?: boolean
}

/** Refuses a path that this kind of file may not be written to. Call it before long work; writing calls it again. */
export async function checkDestination(
  path: string,
  kind: OutputKind,
  { ownedByStore }: Placement = {},
): Promise<Destination> {
  if (path === '') throw new Problem('bad-input', `The ${kind.name} has no file name; give it one.`)
  try {
    const found = await statIfPresent(path)
    if (kind.mayBePiped && (found?.isFIFO() || found?.isCharacterDevice())) return { path, isPipe: true }
    const real = await followLinks(path)
    refuseDatabaseFile(real)
    if (!ownedByStore) refuseInsideStore(path, real)
    if (found?.isDirectory() || /[\\/]$/.test(path)) throw notReplaced(path, 'is a folder', kind)
    if (found) await requireReplaceable(path, found, kind)
    const folder = dirname(real)
    if (!(await statIfPresent(folder))) {
      const cause = `${path} cannot be written, because its folder does not exist`
      throw new Problem('bad-input', `${cause}; create the folder, or give another path.`)
    }
    await access(folder, constants.W_OK)
    return { path: real, isPipe: false }
  } catch (error) {
    throw writeProblem(error, path, kind)
  }
}

/** For a command with several outputs, of which none may take the place of another. Those with no path are skipped. */
export async function checkDestinations(outputs: readonly [path: string | undefined, OutputKind][]): Promise<void> {
  const taken = new Set<string>()
  for (const [given, kind] of outputs) {
    if (given === undefined) continue
    const { path, isPipe } = await checkDestination(given, kind)
    if (taken.has(path)) throw new Problem('bad-input', `${given} was given for two files; give each a different name.`)
    if (!isPipe) taken.add(path)
  }
}

/** Refuses a folder that files may not be written in. It need not exist yet. */
export async function checkFolder(path: string, kind: OutputKind): Promise<void> {
  try {
    let nearest = await followLinks(path)
    refuseDatabaseFile(nearest)
    refuseInsideStore(path, nearest)
    let found: Stats | null
    while (!(found = await statIfPresent(nearest)) && dirname(nearest) !== nearest) nearest = dirname(nearest)
    if (!found?.isDirectory()) throw new Problem('bad-input', `${nearest} is not a folder; choose another place.`)
    await access(nearest, constants.W_OK)
  } catch (error) {
    throw writeProblem(error, path, kind)
  }
}

function refuseInsideStore(given: string, real: string): void {
  const store = storeAround(real)
  if (store) throw new Problem('bad-input', `${given} is inside the store in ${store}; choose a place outside it.`)
}

async function requireReplaceable(path: string, found: Stats, kind: OutputKind): Promise<void> {
  if (!found.isFile() || (found.size > 0 && !isOfKind(await beginningOf(path), kind))) {
    throw notReplaced(path, kind.begins ? `exists and is not a ${kind.name}` : 'exists already', kind)
  }
  // A rename would replace a file that its owner has made read-only.
  await access(path, constants.W_OK)
}

function notReplaced(path: string, cause: string, kind: OutputKind): Problem {
  return new Problem('already-exists', `${path} ${cause}; give the ${kind.name} a different name.`)
}

async function beginningOf(path: string): Promise<Buffer> {
  const file = await open(path, 'r')
  const reading = file.read(Buffer.alloc(BEGINNING_BYTES), 0, BEGINNING_BYTES, 0)
  const { buffer, bytesRead } = await reading.finally(() => file.close())
  return buffer.subarray(0, bytesRead)
}

/** Like `realpath`, for a path whose last parts, or whose link's target, may not exist yet. */
async function followLinks(path: string): Promise<string> {
  const real = await realpath(path).catch(nullIfAbsent)
  if (real !== null) return real
  if (dirname(path) === path) return resolve(path)
  const folder = await followLinks(dirname(path))
  const target = await readlink(path).catch(() => null)
  return target === null ? join(folder, basename(path)) : followLinks(resolve(folder, target))
}

const statIfPresent = (path: string): Promise<Stats | null> => stat(path).catch(nullIfAbsent)

function nullIfAbsent(error: NodeJS.ErrnoException): null {
  if (error.code === 'ENOENT') return null
  throw error
}
