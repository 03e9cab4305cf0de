import { join } from 'node:path'
import { readRecordingFile } from '@main/formats'
import { openDataset } from '@main/formats/dataset'
import { describe, expect, it } from 'vitest'
import { ramp } from './support/edf'
import { eeglabBytes, multiplexed } from './support/eeglab'
import { matBytes } from './support/mat'
import { describeWithPython, runPython } from './support/python'
import { folderOf, joinAt, namesOf, read, readFiles, valuesOf } from './support/reading'

const SIGNAL = { C3: ramp(60), O1: ramp(60, -99) }
const VALUES = Object.values(SIGNAL)
const floats = (values: number[]) => Buffer.from(Float32Array.from(values).buffer)
const FDT = floats(multiplexed(VALUES))
const SET = eeglabBytes(SIGNAL, { data: 'a.fdt' })

describe('EEGLAB', () => {
  it.each<[string, Record<string, Buffer>]>([
    ['its .set', { 'a.set': SET, 'a.fdt': FDT }],
    ['its .fdt', { 'a.fdt': FDT, 'a.set': SET }],
    ['a renamed copy beside the original', { 'b.set': SET, 'b.fdt': FDT, 'a.fdt': Buffer.alloc(FDT.length) }],
    ['a set whose .fdt has another name', { 'b.set': SET, 'a.fdt': FDT }],
    ['a set with an old .dat', { 'a.set': eeglabBytes(SIGNAL, { data: 'a.dat' }), 'a.dat': floats(VALUES.flat()) }],
  ])('opens from %s', async (_, files) => {
    const file = await readFiles(files)
    expect([file.format, valuesOf(file), file.warnings]).toEqual(['EEGLAB', VALUES, []])
  })

  it('makes gaps of boundaries, whether their type is a word or a number', async () => {
    const structs = [
      { type: 'boundary', latency: 20.5 },
      { type: -99, latency: 40.5 },
      { type: 7, latency: 11 },
    ]
    expect((await read(eeglabBytes(SIGNAL, { event: { structs } }))).recording).toMatchObject({
      gaps: [joinAt(20), joinAt(40)],
      markers: [{ atSample: 10, label: '7' }],
    })
  })

  it('leaves out a channel of NaN, and not every sample', async () => {
    const file = await read(eeglabBytes({ Cz: Array(60).fill(NaN), ...SIGNAL }))
    expect([file.labels, valuesOf(file)]).toEqual([['C3', 'O1'], VALUES])
    expect(file.warnings.join()).toMatch(/no values.*Cz/)
  })

  it('asks for the unit of a set in volts, unless its channel table gives it', async () => {
    const bytes = eeglabBytes({ C3: ramp(60).map((value) => value / 1e6) })
    await expect(read(bytes)).rejects.toMatchObject({ code: 'needs-unit' })
    const folder = folderOf({ 'sub-1/eeg/sub-1_task-math_eeg.set': bytes, 'channels.tsv': 'name\tunits\nC3\tV\n' })
    expect(valuesOf(await (await openDataset(folder)).entries[0].read())[0][59]).toBeCloseTo(59, 4)
  })

  it.each<[Record<string, Buffer>, RegExp]>([
    [{ 'a.set': SET }, /"a.fdt", which is not in the same folder/],
    [{ 'a.fdt': FDT }, /choose its .set file/],
    [{ 'a.set': SET, 'a.fdt': FDT.subarray(8) }, /does not hold the 60 samples of 2 channels/],
    [{ 'in/b.set': eeglabBytes(SIGNAL, { data: '../a.fdt' }), 'a.fdt': FDT }, /not in the same folder/],
    [{ a: eeglabBytes(SIGNAL, { nbchan: 3 }) }, /a row for each of its 3 channels/],
    [{ a: eeglabBytes(SIGNAL, { nbchan: 1e9 }) }, /limit is 512/],
    [{ a: eeglabBytes(SIGNAL, { srate: 0 }) }, /as the srate/],
    [{ a: matBytes({ ALLEEG: { structs: [] } }) }, /several EEGLAB datasets/],
    [{ a: matBytes({ x: 1 }) }, /without an EEGLAB dataset/],
  ])('words refusal %#', (files, message) => expect(readFiles(files)).rejects.toThrow(message))
})

describeWithPython('mne', 'EEGLAB sets as SciPy saves them and MNE reads them', () => {
  const SCRIPT = `import json, os, sys, mne, numpy as np, scipy.io
mne.set_log_level('ERROR')
os.chdir(sys.argv[1])
data = 20 * np.random.default_rng(1).standard_normal((3, 300)).astype('f4')
records = lambda names, rows: np.array(rows, [(name, object) for name in names])
fields = dict(srate=128., nbchan=3., pnts=300., trials=1., xmin=0., data=data, etc=dict(T0=[2026., 3, 2, 10, 7, 0.5]),
    chanlocs=records(['labels', 'type'], [('Fp1', 'EEG'), ('Cz', np.empty(0)), ('V1', 'EOG')]),
    event=records(['type', 'latency'], [('Augen zu ö', 33.), ('S 1', 200.)]))
data.T.tofile('pair.fdt')
scipy.io.savemat('one.set', {'EEG': fields}, do_compression=True)
scipy.io.savemat('flat.set', {**fields, 'data': data.astype('f8')})
scipy.io.savemat('pair.set', {**fields, 'data': 'pair.fdt'})
scipy.io.savemat('epochs.set', {**fields, 'pnts': 100., 'trials': 3., 'data': data.reshape(3, 100, 3, order='F')})
raw = mne.io.read_raw_eeglab('pair.set').pick('eeg')
print(json.dumps({'names': raw.ch_names, 'values': np.float32(raw.get_data() * 1e6).tolist(),
    'markers': [{'atSample': round(a['onset'] * 128), 'label': a['description']} for a in raw.annotations]}))`

  it('gives the same channels, samples and markers in each layout', async () => {
    const folder = folderOf()
    const { names, values, markers } = JSON.parse(runPython(SCRIPT, folder))
    for (const name of ['one', 'flat', 'pair', 'epochs']) {
      const file = await readRecordingFile(join(folder, `${name}.set`))
      expect([namesOf(file), valuesOf(file), file.startedAt]).toEqual([
        names,
        values,
        new Date('2026-03-02T10:07').toISOString(),
      ])
      expect(file.recording).toMatchObject({
        rateHz: 128,
        markers,
        gaps: name === 'epochs' ? [100, 200].map(joinAt) : [],
      })
    }
  })
})
