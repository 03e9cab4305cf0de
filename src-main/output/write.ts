import { randomBytes } from 'node:crypto'
import { type FileHandle, open, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { checkDestination, type Placement } from './destination'
import { writeProblem } from './faults'
import type { OutputKind } from './kinds'

/** Leaves room for the suffix within the 255 bytes that a file's name may have. */
const LONGEST_STEM = 64

/** The one way to write a file for the user: whole or not at all, outside every store, and over no other kind. */
export function writeOutput(path: string, kind: OutputKind, content: string | Uint8Array): Promise<void> {
  return writeOutputWith(path, kind, (file) => writeFile(file, content))
}

/** The same, for content that is too large to hold in memory. */
export async function writeOutputWith<Result>(
  path: string,
  kind: OutputKind,
  fill: (file: FileHandle) => Promise<Result>,
  placement?: Placement,
): Promise<Result> {
  const { path: target, isPipe } = await checkDestination(path, kind, placement)
  const folder = dirname(target)
  const partial = join(folder, `${basename(target).slice(0, LONGEST_STEM)}.${randomBytes(4).toString('hex')}.partial`)
  try {
    if (isPipe) return await withFile(open(target, 'w'), fill)
    const result = await withFile(open(partial, 'wx', kind.readableByOthers ? 0o666 : 0o600), async (file) => {
      const filled = await fill(file)
      await file.sync()
      return filled
    })
    // A long write leaves time for another file to take the name.
    await checkDestination(target, kind, placement)
    await rename(partial, target)
    // Makes the new name durable. Windows cannot open a folder, and journals its names anyway.
    await withFile(open(folder, 'r'), (opened) => opened.sync()).catch(() => {})
    return result
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {})
    throw writeProblem(error, path, kind)
  }
}

async function withFile<Result>(
  opening: Promise<FileHandle>,
  use: (file: FileHandle) => Promise<Result>,
): Promise<Result> {
  const file = await opening
  return use(file).finally(() => file.close())
}
