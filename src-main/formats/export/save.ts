import { mkdir, readFile, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Problem } from '@shared/problem'
import { checkFolder, OUTPUTS, writeOutput, writeProblem } from '../../output'
import type { ExportedFile } from './exported'

/**
 * Writes all of the files or none, for their owner's eyes only. A file that is there already is never replaced, but
 * an equal one is no obstacle, so that several people can be exported into one BIDS folder.
 */
export async function saveFiles(folder: string, files: readonly ExportedFile[]): Promise<string[]> {
  const placed = files.map(({ path, bytes }) => ({ path: join(folder, path), bytes }))
  const missing: ExportedFile[] = []
  for (const file of placed) if (!(await isSaved(file))) missing.push(file)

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
  return placed.map(({ path }) => path)
}

async function isSaved({ path, bytes }: ExportedFile): Promise<boolean> {
  await checkFolder(dirname(path), OUTPUTS.other)
  const present = await readFile(path).catch(() => null)
  if (!present || present.equals(bytes)) return present !== null
  throw new Problem(
    'already-exists',
    `${path} exists and differs, so nothing was saved; choose another folder with --out.`,
  )
}
