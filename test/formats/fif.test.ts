import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readRecordingFile } from '@main/formats'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { largestDifference } from '../support/signals'
import { ramp } from './support/edf'
import { fifBytes } from './support/fif'
import { describeWithPython, runPython } from './support/python'
import { joinAt, lost, namesOf, read, valuesOf } from './support/reading'

describe('FIF', () => {
  const bytes = fifBytes(
    { C3: ramp(40) },
    { bufferSamples: 10, skipAfter: 2, annotations: [{ onset: 0.18, label: 'go' }] },
  )

  it('makes a gap of skipped buffers, and keeps later markers on their samples', async () => {
    expect((await read(bytes)).recording).toMatchObject({
      gaps: [lost(20, 20)],
      markers: [{ atSample: 25, label: 'go' }],
    })
  })

  it('reads the whole buffers of a file that is cut short, and says so', async () => {
    const file = await read(bytes.subarray(0, -50))
    expect([valuesOf(file)[0].length, file.warnings.join()]).toEqual([30, expect.stringMatching(/cut short/)])
    await expect(read(bytes.subarray(0, 200))).rejects.toThrow(/ends before its samples/)
  })
})

describeWithPython('mne', 'FIF as MNE saves it', () => {
  const SCRIPT = `import json, os, sys, mne, numpy as np
mne.set_log_level('ERROR')
os.chdir(sys.argv[1])
data = 2e-5 * np.random.default_rng(1).standard_normal((6, 1000))
data[5] = 0
data[5, 300:310] = 5
names = ['Fp1', 'An electrode with a long name', 'Cz', 'V1', 'MEG 0111', 'STI 014']
def made(dated=True):
    raw = mne.io.RawArray(data, mne.create_info(names, 200, ['eeg'] * 3 + ['eog', 'mag', 'stim']), first_samp=4000)
    raw.info['bads'] = ['Cz']
    if dated: raw.set_meas_date(1772442420)
    return raw.set_annotations(mne.Annotations([2.5], [0.1], ['cue: left']))
made().save('single_raw.fif', buffer_size_sec=0.3)
made().save('double_raw.fif.gz', fmt='double')
made(False).save('undated_raw.fif')
whole = made()
for channel in whole.info['chs'][:5]: channel['cal'] = 1e-8
for kind in ['short', 'int']: whole.save(kind + '_raw.fif', fmt=kind)
mne.concatenate_raws([made(), made()]).save('joined_raw.fif')
for name, seconds in [('skipped', 1), ('zeroed', 0.7)]:
    raw = made()
    raw.annotations.append(21, 1, 'BAD_ACQ_SKIP')
    raw.save(name + '_raw.fif', buffer_size_sec=seconds)
mne.make_fixed_length_epochs(made(), preload=True).save('a-epo.fif')
print(json.dumps((data[:2] * 1e6).tolist()))`
  const MARKERS = [
    { atSample: 300, label: '5' },
    { atSample: 500, label: 'cue: left' },
  ]
  let folder: string
  let expected: number[][]
  const open = (name: string) => readRecordingFile(join(folder, name))
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'thoughtprint-fif-'))
    expected = JSON.parse(runPython(SCRIPT, folder))
  })
  afterAll(() => rmSync(folder, { recursive: true }))

  it.each(['single_raw.fif', 'double_raw.fif.gz', 'undated_raw.fif', 'short_raw.fif', 'int_raw.fif'])(
    '%s',
    async (name) => {
      const file = await open(name)
      expect(namesOf(file)).toEqual(['Fp1', 'An electrode with a long name'])
      expect(largestDifference(valuesOf(file).flat(), expected.flat())).toBeLessThan(0.011)
      expect(file.recording).toMatchObject({ rateHz: 200, gaps: [], markers: MARKERS })
      expect(file.startedAt).toBe(name.startsWith('undated') ? null : '2026-03-02T09:07:00.000Z')
      expect(file.warnings).toEqual([expect.stringMatching(/marked bad were left out: Cz/)])
    },
  )

  it('finds where two recordings were joined', async () => {
    expect((await open('joined_raw.fif')).recording.gaps).toEqual([joinAt(1000)])
  })

  it.each(['skipped_raw.fif', 'zeroed_raw.fif'])('reads no made-up samples from %s', async (name) => {
    const file = await open(name)
    expect(file.recording.gaps).toEqual([lost(200, 200)])
    expect(file.recording.markers.at(-1)).toEqual({ atSample: 300, label: 'cue: left' })
    expect(largestDifference(valuesOf(file)[0], expected[0].toSpliced(200, 200))).toBeLessThan(0.001)
  })

  it('names epochs for what they are', () => expect(open('a-epo.fif')).rejects.toThrow(/holds epochs/))
})
