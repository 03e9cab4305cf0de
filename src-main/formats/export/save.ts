import { mkdir, readFile, rm, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Problem } from '@shared/problem'
import { checkFolder, OUTPUTS, writeOutput, writeProblem } from '../../output'
import type { ExportedFile } from './exported'

/**
 * Writes all of the files or none, for their owner's eyes only. A file that is there already is never replaced, but
 * an equal one is no obstacle, so that several people can be exported into one BIDS folder. Nor is a description that
 * was edited, or that an earlier version wrote.
 */
export async function saveFiles(folder: string, files: readonly ExportedFile[]): Promise<string[]> {
  const paths: string[] = []
  const missing: ExportedFile[] = []
  for (const { path, bytes, unlessPresent = [] } of files) {
    const file = { path: join(folder, path), bytes }
    const kept = await firstPresent(unlessPresent.map((other) => join(folder, other)))
    paths.push(kept ?? file.path)
    if (!kept && !(await isSaved(file))) missing.push(file)
  }

  const made: string[] = []
  for (const { path, bytes } of missing) {
    try {
      await mkdir(dirname(path), { recursive: true, mode: 0o700 })
      await writeOutput(path, OUTPUTS.other, bytes)
      made.push(path)
    } catch (error) {
      // Another export into the same folder may have written a file that they share.
      if (await isSaved({ path, bytes }).catch(() => false)) continue
      await Promise.all(made.map((file) => rm(file, { force: true })))
      throw writeProblem(error, path, OUTPUTS.other)
    }
  }
  return paths
}

async function firstPresent(paths: readonly string[]): Promise<string | undefined> {
  for (const path of paths) if ((await stat(path).catch(() => null))?.isFile()) return path
  return undefined
}

async function isSaved({ path, bytes }: ExportedFile): Promise<boolean> {
  await checkFolder(dirname(path), OUTPUTS.other)
  const present = await readFile(path).catch(() => null)
  if (!present || present.equals(bytes)) return present !== null
  throw new Problem(
    'already-exists',
    `${path} exists and differs, so nothing was saved; choose another folder (--out).`,
  )
}
