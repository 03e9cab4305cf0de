import { partsOf, recordingsAmong } from '@shared/recording-paths'
import { expect, it } from 'vitest'

it.each([
  ['a.set a.fdt b.fdt', 'a.set', 'a.fdt'],
  ['a.set old.fdt', 'a.set', 'old.fdt'],
  ['a.ahdr a.amrk a.eeg', 'a.ahdr', 'a.amrk a.eeg'],
  ['a.easy a.info b.info', 'a.easy', 'a.info'],
  ['a.xdf participants.tsv sub-1_scans.tsv', 'a.xdf', ''],
  ['d/sub-1_eeg.set d/sub-1_eeg.fdt d/sub-1_eeg.fif d/notes.txt', 'd/sub-1_eeg.set', 'd/sub-1_eeg.fdt'],
])('finds one recording and its parts among %s', (chosen, recording, parts) => {
  const paths = chosen.split(' ')
  expect(recordingsAmong(paths)).toEqual([recording])
  expect(partsOf(recording, paths).join(' ')).toBe(parts)
})
