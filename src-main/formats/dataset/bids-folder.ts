import { basename, join } from 'node:path'
import { bidsPreference, isBidsRecording } from '@shared/bids-names'
import { disk } from '../bytes/disk'
import { readRecordingFile } from '../index'
import type { DatasetEntry } from './dataset'
import { entryNamed } from './entry'

/** Only sub-*, ses-* and eeg folders are entered, so derivatives and source data are not taken for recordings. */
async function recordingsUnder(folder: string, depth: number): Promise<string[]> {
  const found = (await disk.list(folder)).sort().map(async (name) => {
    if (isBidsRecording(name)) return [join(folder, name)]
    return depth > 0 && /^(sub-[^.]+|ses-[^.]+|eeg)$/.test(name) ? recordingsUnder(join(folder, name), depth - 1) : []
  })
  return (await Promise.all(found)).flat()
}

export async function bidsEntries(root: string): Promise<{ entries: DatasetEntry[]; warnings: string[] }> {
  const byName = new Map<string, DatasetEntry>()
  const warnings: string[] = []
  const paths = await recordingsUnder(root, 3)
  for (const path of paths.sort((a, b) => bidsPreference(a) - bidsPreference(b))) {
    const name = basename(path).replace(/_eeg\..*$/i, '')
    if (byName.has(name)) warnings.push(`${name} is there more than once; ${path} was left out.`)
    else
      byName.set(
        name,
        entryNamed(name, (options) => readRecordingFile(path, options)),
      )
  }
  return { entries: [...byName.values()], warnings }
}
