import { stat } from 'node:fs/promises'
import { basename, resolve } from 'node:path'
import { compareLabels } from '@shared/bids-names'
import { Problem } from '@shared/problem'
import { disk } from '../bytes/disk'
import { unpacked } from '../bytes/gzip'
import { readBytes } from '../bytes/source'
import { isMatFile } from '../mat/elements'
import { bidsEntries } from './bids-folder'
import type { Dataset } from './dataset'
import { keirnAunonEntries } from './keirn-aunon'

export type { Dataset, DatasetEntry } from './dataset'
export { selectEnrollAndProbe, selectEntries } from './selection'

async function matEntries(path: string): Promise<Pick<Dataset, 'entries' | 'warnings'>> {
  const stored = await disk.open(path)
  const source = stored && (await unpacked(stored))
  if (source && isMatFile(await readBytes(source, 0, 128))) return keirnAunonEntries(source)
  throw new Problem(
    'unreadable-file',
    `${path} is a single file, not a dataset; give a BIDS folder, or the Keirn and Aunon eegdata.mat.`,
  )
}

/** Lists the recordings of a BIDS folder, or of the Keirn and Aunon MAT file. */
export async function openDataset(path: string): Promise<Dataset> {
  const stats = await stat(path).catch(() => null)
  if (!stats) throw new Problem('unreadable-file', `There is no dataset at ${path}; check the path and its spelling.`)
  const { entries, warnings } = stats.isDirectory() ? await bidsEntries(path) : await matEntries(path)
  if (entries.length === 0) {
    throw new Problem(
      'unreadable-file',
      `${path} holds no recordings named like sub-01/eeg/sub-01_task-rest_eeg.edf; ` +
        'choose the top folder of a BIDS dataset of EDF, BDF, BrainVision or EEGLAB files.',
    )
  }
  entries.sort((a, b) => compareLabels(a.subject, b.subject) || compareLabels(a.name, b.name))
  const subjects = [...new Set(entries.map((entry) => entry.subject))]
  return { name: basename(resolve(path)), entries, subjects, warnings }
}
