import { readRecordingFile } from '@main/formats'
import { Random } from '@main/signal/random'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { edfBytes, ramp } from './support/edf'
import { folderOf, joinAt, lost, namesOf, read, readFiles, valuesOf } from './support/reading'

const random = new Random('misreads')
const NOISE = ramp(600).map(() => Math.round(20 * random.normal()) + 0)
const lines = (rows: (string | number)[][], delimiter = ',') => rows.map((row) => `${row.join(delimiter)}\n`).join('')
const c3 = (unit: string) => ({ label: 'C3', unit, records: [NOISE] })

describe('units', () => {
  it('doubts a header whose unit is unlike EEG, and lets a given unit correct it', async () => {
    expect((await read(edfBytes([c3('V')]))).warnings.join()).toMatch(/states V.*--unit/)
    const file = await read(edfBytes([c3('V')]), { unit: 'uV' })
    expect([valuesOf(file), file.warnings]).toEqual([
      [NOISE],
      ['The file states V, but the given unit of uV was used.'],
    ])
  })

  it('gives a unit only to the channels that lack one, where some do', async () => {
    const file = await read(edfBytes([c3('uV'), { ...c3(''), label: 'C4' }]), { unit: 'mV' })
    expect(valuesOf(file)).toEqual([NOISE, NOISE.map((value) => 1000 * value)])
  })

  it.each(['.V', '_V', '¦ÌV', 'counts'])('reads electrodes whose unit is %j', async (unit) => {
    expect(valuesOf(await read(edfBytes([c3(unit)])))).toEqual([NOISE])
  })

  it('asks before it takes nanovolts for microvolts', async () => {
    const text = `fs=250\nC3\n${lines(NOISE.map((value) => [1000 * value]))}`
    await expect(read(text)).rejects.toMatchObject({ code: 'needs-unit' })
    expect(valuesOf(await read(text, { unit: 'nV' }))[0][5]).toBeCloseTo(NOISE[5], 9)
  })

  it("does not believe a sidecar's volts over values of the size of microvolts", async () => {
    const file = await readFiles({ 'sub-1_eeg.edf': edfBytes([c3('')]), 'channels.tsv': 'name\tunits\nC3\tV' })
    expect([valuesOf(file), file.warnings.join()]).toEqual([[NOISE], expect.stringMatching(/channels.tsv gives V/)])
  })

  it.each([8, 32])('reads an .easy of %i channels with sensors, without its name or its .info', async (count) => {
    const rows = NOISE.map((value, i) => [...Array(count).fill(1000 * value), 5, 6, 7, i === 9 ? 3 : 0, 1.5e12 + 2 * i])
    const file = await read(lines(rows, '\t'))
    expect([namesOf(file).length, file.namesKnown, file.startedAt]).toEqual([
      count,
      false,
      new Date(1.5e12).toISOString(),
    ])
    expect(file.recording).toMatchObject({ rateHz: 500, markers: [{ atSample: 9, label: '3' }] })
    expect(valuesOf(file)[0][5]).toBeCloseTo(NOISE[5], 9)
  })
})

describe('samples that come twice', () => {
  const twice = <T>(items: T[]) => items.flatMap((item) => [item, item])

  it('reads a row once where its time repeats too', async () => {
    const file = await read(`time,C3 (uV)\n${lines(twice(NOISE.map((value, i) => [i / 250, value])))}`)
    expect([valuesOf(file), file.recording.rateHz, file.recording.gaps]).toEqual([[NOISE], 250, []])
    expect(file.warnings.join()).toMatch(/written twice/)
  })

  it("reads a board's rows once where copies start midway and come late", async () => {
    const rows = NOISE.map((value, i) => [i % 256, ...Array(8).fill(value), ...Array(13).fill(0), 1.7e9 + i / 250, 0])
    const blocks = ramp(30).map((block) => rows.slice(300 + 10 * block, 310 + 10 * block))
    const file = await read(lines([...rows.slice(0, 300), ...twice(blocks).flat()], '\t'))
    expect([valuesOf(file)[0], file.recording.rateHz, file.recording.gaps]).toEqual([NOISE, 250, []])
  })

  it('only warns where nothing shows the true rate', async () => {
    const file = await read(edfBytes([{ label: 'C3', records: [twice(NOISE).slice(1, 513)] }]))
    expect([valuesOf(file)[0].length, file.warnings.join()]).toEqual([
      512,
      expect.stringMatching(/twice.*256 of the 512/),
    ])
  })

  it('takes neither a coarse nor a flat signal for one', async () => {
    for (const values of [NOISE.map((value) => Math.round(value / 15)), Array(600).fill(4)]) {
      expect((await read(edfBytes([{ label: 'C3', records: [values] }]))).warnings).toEqual([])
    }
  })
})

describe('gaps', () => {
  it('finds the pauses between short epochs, whether or not the rate is stated', async () => {
    const rows = NOISE.map((value, i) => [(10 * Math.floor(i / 200) + (i % 200) / 200).toFixed(3), value])
    for (const heading of ['time', 'time 200 Hz']) {
      const { recording } = await read(lines([[heading, 'C3'], ...rows]))
      expect([recording.rateHz, recording.gaps]).toEqual([200, [lost(200, 1800), lost(400, 1800)]])
    }
  })

  it("joins OpenViBE's overlapping epochs, and puts its events at their own times", async () => {
    const rows = NOISE.slice(0, 256).map((value, i) => [
      (i < 128 ? i : i - 16) / 128,
      i >> 7,
      value,
      i ? '' : '769:770',
      i ? '' : '0.25:0.5',
    ])
    expect(
      (await read(lines([['Time:128Hz', 'Epoch', 'C3', 'Event Id', 'Event Date'], ...rows]))).recording,
    ).toMatchObject({
      gaps: [joinAt(128)],
      markers: [
        { atSample: 32, label: '769' },
        { atSample: 64, label: '770' },
      ],
    })
  })

  it("prefers a device's counter to the numbers of the rows", async () => {
    const rows = NOISE.map((value, i) => [i, value, i < 50 ? i : i + 3])
    expect((await read(lines([['index', 'C3', 'CNT'], ...rows]), { rateHz: 250 })).recording.gaps).toEqual([
      lost(50, 3),
    ])
  })

  it('finds a pause in an EDF that calls itself continuous, but none in times that are rounded', async () => {
    const gapsWith = async (...starts: number[]) => {
      const times = { label: 'EDF Annotations', records: starts.map((start) => `+${start}\x14\x14\0`) }
      return (
        await read(edfBytes([{ label: 'C3', records: starts.map(() => ramp(100)) }, times], { reserved: 'EDF+C' }))
      ).recording.gaps
    }
    expect(await gapsWith(0, 1, 5)).toEqual([lost(200, 300)])
    expect(await gapsWith(0, 0, 2, 3)).toEqual([])
  })

  it("takes no scaled trigger for BioSemi's pause", async () => {
    const status = { label: 'Status', records: [ramp(100).map((i) => (i === 50 ? 0x2b0000 : 0))] }
    expect(
      (await read(edfBytes([{ label: 'C3', records: [ramp(100)] }, status], { bdf: true }))).recording.gaps,
    ).toEqual([])
  })

  it('reads the times above rows of channels, with or without their heading', async () => {
    const times = ramp(600).map((i) => 4 * (i % 300) - 200)
    for (const heading of ['Time', 'Czas', '']) {
      const file = await read(
        lines(
          [
            [heading, ...times],
            ['C3', ...NOISE],
            ['C4', ...NOISE],
          ],
          '\t',
        ),
      )
      expect([file.recording.rateHz, file.recording.gaps, valuesOf(file)]).toEqual([
        250,
        [lost(300, null)],
        [NOISE, NOISE],
      ])
    }
  })
})

describe('columns', () => {
  it('keeps an electrode that only starts late', async () => {
    const file = await read(
      lines([['t', 'C3', 'C4'], ...NOISE.map((value, i) => [i / 250, value, i < 500 ? '' : value])]),
    )
    expect(valuesOf(file)).toEqual([NOISE.slice(500), NOISE.slice(500)])
  })

  it('reads the markers of a muse-lsl column that starts late and has no heading', async () => {
    const rows = NOISE.map((value, i) => [
      i / 256,
      value,
      value,
      value,
      value,
      0,
      ...(i < 450 ? [] : [i === 500 ? 2 : 0]),
    ])
    const file = await read(lines([['timestamps', 'TP9', 'AF7', 'AF8', 'TP10', 'Right AUX'], ...rows]))
    expect([valuesOf(file)[3], file.recording.markers]).toEqual([NOISE, [{ atSample: 500, label: '2' }]])
  })

  it('refuses a table that changes its decimal mark where that leaves a number unclear', async () => {
    const text = `C3;C4\n-7.327;0.983\n${'12,5;0,25\n'.repeat(9)}`
    await expect(read(text, { rateHz: 250 })).rejects.toThrow(/point of "-7.327" could mark decimals or thousands/)
  })

  it('reads the last row before an empty column, though its line is not ended', async () => {
    const text = lines([['t', 'C3', 'C4'], ...NOISE.map((value, i) => [i / 250, value, ''])])
    expect(valuesOf(await read(text.trimEnd()))).toEqual([NOISE])
  })

  it('refuses an .ahdr whose data lacks the extra channel', async () => {
    const header =
      '[Common Infos]\nNumberOfChannels=1\nSamplingInterval=4000\n[Binary Infos]\nBinaryFormat=INT_16\n[Channel Infos]\nCh1=C3'
    await expect(readFiles({ 'a.ahdr': header, 'a.eeg': Buffer.alloc(14) })).rejects.toThrow(/extra channel/)
  })
})

describe('formats that are not read', () => {
  it.each([
    ['MATLAB 7.3 MAT-file', /MATLAB 7.3.*-v7/],
    ['GDF 2.20', /GDF.*read_raw_gdf/],
    ['Version 3.0', /Neuroscan.*read_raw_cnt/],
    ['\0\0\0\x04\x07\xe0\0\x03\0\x02', /EGI.*read_raw_egi/],
    ['EEG-1100C V01.00', /Nihon Kohden.*read_raw_nihon/],
    ['RIFF\x01\0\0\0CNT ', /ANT Neuro.*BrainVision/],
    [`00${',0DA5DF'.repeat(16)}\n`, /SD-card log.*OpenBCI GUI/],
  ])('names %j and how to convert it', async (start, message) => {
    await expect(readFiles({ 'a.eeg': Buffer.from(start.padEnd(600, '\0'), 'latin1') })).rejects.toThrow(message)
  })

  it("names EGI's folder", async () => {
    await expect(readRecordingFile(join(folderOf({ 'a.mff/info.xml': '' }), 'a.mff'))).rejects.toThrow(/EGI MFF/)
  })
})
