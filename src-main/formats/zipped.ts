import { isProblem, Problem } from '@shared/problem'
import { fileNameOf, recordingsAmong } from '@shared/recording-paths'
import type { ByteSource, FileSystem } from './bytes/source'
import { filesInZip } from './bytes/zip'
import { notARecording, quoted } from './refusals'
import type { SignalFile } from './signal-file'
import { EGI_MFF, unreadFormat } from './unread-formats'

/** A few notes may lie beside a recording. More files than this are a study. */
const MOST_FILES_TRIED = 8

const listed = (paths: readonly string[]): string =>
  paths.slice(0, 3).map(fileNameOf).map(quoted).join(', ') + (paths.length > 3 ? ', …' : '')

/** The one recording in a zip archive, which `open` reads with the other files of the archive beside it. */
export async function openZipped(
  zip: ByteSource,
  open: (files: FileSystem, path: string) => Promise<SignalFile>,
): Promise<SignalFile> {
  const { paths, files } = await filesInZip(zip)
  if (paths.includes('[Content_Types].xml') || paths.includes('mimetype')) {
    throw new Problem('unreadable-file', `${zip.name} is a spreadsheet workbook or a document; save its table as CSV.`)
  }
  if (paths.some((path) => fileNameOf(path) === 'signal1.bin')) throw unreadFormat(zip.name, EGI_MFF)
  const candidates = recordingsAmong(paths)
  if (candidates.length === 1) return open(files, candidates[0])
  const several = (names: readonly string[]): Problem =>
    new Problem(
      'unreadable-file',
      `${zip.name} holds more than one recording (${listed(names)}); unpack it, and choose from its files.`,
    )
  if (candidates.length > MOST_FILES_TRIED) throw several(candidates)

  const found: { path: string; result: SignalFile | Problem }[] = []
  for (const path of candidates) {
    const result = await open(files, path).catch((error: unknown) => {
      if (isProblem(error)) return error
      throw error
    })
    // One that only lacks a rate, say, is a recording all the same.
    if (!isProblem(result) || result.code !== 'unreadable-file') found.push({ path, result })
    if (found.length > 1) throw several(found.map((each) => each.path))
  }
  if (found.length === 0) throw notARecording(zip.name, 'a zip archive without a recording that can be read')
  const [{ path, result }] = found
  if (isProblem(result)) throw result
  const others = candidates.filter((other) => other !== path)
  const unread = `Other files in the zip could not be read as recordings: ${listed(others)}.`
  return { ...result, warnings: [...result.warnings, unread] }
}
