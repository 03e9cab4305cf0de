import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { readRecordingFile } from '@main/formats'
import { describe, expect, it } from 'vitest'
import { edfBytes, ramp, type TestSignal } from './support/edf'
import { folderOf, lost, namesOf, read, readFiles, valuesOf } from './support/reading'

const c3 = (more: Partial<TestSignal> = {}): TestSignal => ({
  label: 'C3',
  records: [ramp(100, -150), ramp(100, -50), ramp(100, 50)],
  ...more,
})
const times = (...records: string[]): TestSignal => ({ label: 'EDF Annotations', unit: '', records })
const at = (seconds: number, rest = '') => `+${seconds}\x14\x14\0${rest}`
const WHOLE = [ramp(300, -150)]

describe('records with gaps', () => {
  it('splits where the record times jump, and keeps markers on their samples', async () => {
    const list = times(at(0), at(1), at(7.5, '+7.75\x152\x14Augen zu ö\x14\0'))
    const { recording } = await read(edfBytes([c3(), list], { reserved: 'EDF+D' }))
    expect(recording.gaps).toEqual([lost(200, 550)])
    expect(recording.markers).toEqual([{ atSample: 225, label: 'Augen zu ö' }])
  })

  it('finds no gap in a file that is only labelled discontinuous', async () => {
    const file = await read(edfBytes([c3(), times(at(0.25), at(1.25), at(2.25))], { reserved: 'EDF+D' }))
    expect(file.recording.gaps).toEqual([])
  })

  it('assumes a gap around a record whose time is damaged', async () => {
    const file = await read(edfBytes([c3(), times(at(0), 'junk', at(2))], { reserved: 'EDF+D' }))
    expect(file.recording.gaps).toEqual([lost(100, null), lost(200, null)])
    expect([valuesOf(file), file.warnings.length]).toEqual([WHOLE, 1])
  })

  it('refuses gaps that cannot be placed', async () => {
    await expect(read(edfBytes([c3()], { reserved: 'EDF+D' }))).rejects.toThrow(/no record times/)
  })
})

describe('a recording that was never closed', () => {
  it.each(['-1', '0', '2', '99999999', ''])('counts records from the size when the header says "%s"', async (count) => {
    const file = await read(edfBytes([c3()], { count }))
    expect(valuesOf(file)).toEqual(WHOLE)
    expect(file.warnings.join()).toMatch(/3 whole records/)
  })

  it('leaves out a last record that is cut short', async () => {
    expect(valuesOf(await read(edfBytes([c3()]).subarray(0, -7)))).toEqual([ramp(200, -150)])
  })

  it('says so when the header is all there is, or less', async () => {
    await expect(read(edfBytes([c3()]).subarray(0, 512))).rejects.toThrow(/holds no samples/)
    await expect(read(edfBytes([c3()]).subarray(0, 300))).rejects.toThrow(/ends inside its header/)
  })
})

describe('rates', () => {
  it.each([
    [1137, '1.137', 1000],
    [25, '0.1', 250],
    [64, '0,25', 256],
    [3000, '30', 100],
  ])('takes %i samples in %s s for %i Hz', async (length, seconds, rateHz) => {
    expect((await read(edfBytes([c3({ records: [ramp(length)] })], { seconds }))).recording.rateHz).toBe(rateHz)
  })

  it('prefers the rate of the scalp electrodes', async () => {
    const fast = ['x', 'y'].map((label) => ({ label, records: [ramp(400), ramp(400), ramp(400)] }))
    expect(valuesOf(await read(edfBytes([...fast, c3()])))).toEqual(WHOLE)
  })
})

describe('files without EEG', () => {
  it('names an event file for what it is, though its records last no time', async () => {
    await expect(read(edfBytes([times(at(0))], { seconds: '0' }))).rejects.toThrow(/holds no EEG, only "annotations"/)
  })

  it('does not take other body signals for EEG', async () => {
    const others = [c3({ label: 'ECG II' }), c3({ label: 'EOG horizontal' }), c3({ label: 'Rectal', unit: 'DegC' })]
    await expect(read(edfBytes(others))).rejects.toThrow(/holds no EEG/)
  })

  it.each([
    ['<!DOCTYPE html><p>404', /web page/],
    ['version https://git-lfs.github.com/spec/v1\nsize 12', /Git LFS/],
    ['PK\x03\x04\0\0', /workbook/],
    ['', /is empty/],
  ])('recognises %j saved as .edf', async (content, message) => {
    await expect(readFiles({ 'a.edf': content })).rejects.toThrow(message)
  })
})

describe('header faults', () => {
  it.each([
    { time: '08:00:00' },
    { time: '25.61.xx' },
    { headerSize: '256' },
    { headerSize: '' },
    { count: '3\0\0\0' },
  ])('tolerates the cosmetic %j', async (header) =>
    expect(valuesOf(await read(edfBytes([c3()], header)))).toEqual(WHOLE),
  )

  it.each([
    ['record duration', c3(), { seconds: '0' }],
    ['record duration', c3(), { seconds: 'one' }],
    ['signal count', c3(), { signalCount: '-1' }],
    ['physical minimum and maximum of C3', c3({ physical: ['5', '5'] }), {}],
    ['digital minimum and maximum of C3', c3({ digital: ['0', '0'] }), {}],
    ['physical maximum of C3', c3({ physical: ['0', ''] }), {}],
  ])('refuses a bad %s by name', async (field, signal, header) => {
    await expect(read(edfBytes([signal], header))).rejects.toThrow(`as the ${field},`)
  })

  it('reads past a bad range on a channel that is not wanted', async () => {
    const bytes = edfBytes([c3({ label: 'O1', physical: ['0', '0'] }), c3()])
    expect(valuesOf(await read(bytes, { channels: ['c3'] }))).toEqual(WHOLE)
  })

  it('passes over placeholder signals', async () => {
    expect(valuesOf(await read(edfBytes([c3({ label: '-', physical: ['0', '0'] }), c3()])))).toEqual(WHOLE)
  })

  it('reads BDF that is named .edf', async () => {
    const records = [[-8_388_608, 8_388_607, ...ramp(98)]]
    const range: [string, string] = ['-8388608', '8388607']
    const file = await readFiles({
      'a.edf': edfBytes([c3({ records, physical: range, digital: range })], { bdf: true }),
    })
    expect([file.format, valuesOf(file)]).toEqual(['BDF', records])
  })

  it('lets no header time bear on the signal, since clocks are often wrong', async () => {
    const [late, early] = await Promise.all(['20.15.00', '08.15.00'].map((time) => read(edfBytes([c3()], { time }))))
    expect(late).toEqual({ ...early, startedAt: new Date('2020-01-01T20:15').toISOString() })
  })
})

describe('scale', () => {
  it.each([
    ['µV', '30000', 1],
    ['mV', '30', 1],
    ['V', '0.03', 1],
    ['uV', '-30000', -1],
    ['', '30000', 1],
  ])('reads the unit "%s" with a maximum of %s', async (unit, top, sign) => {
    const file = await read(edfBytes([c3({ unit, physical: [String(-top), top] })]))
    expect(valuesOf(file)[0][0]).toBeCloseTo(-150 * sign, 8)
    expect(file.warnings).toHaveLength(unit ? 0 : 1)
  })

  it('asks for a blank unit when the values are too small for microvolts', async () => {
    const bytes = edfBytes([c3({ unit: '', physical: ['-0.03', '0.03'] })])
    await expect(read(bytes)).rejects.toMatchObject({ code: 'needs-unit' })
    expect(valuesOf(await read(bytes, { unit: 'V' }))[0][0]).toBeCloseTo(-150, 8)
  })

  it('tells a rail from a range that was fitted to the signal', async () => {
    const range: [string, string] = ['-100', '100']
    const wave = (peak: number) =>
      ramp(100).map((i) => Math.max(-100, Math.min(100, Math.round(peak * Math.sin(i / 4)))))
    const signals = [100, 300].map((peak, i) => ({
      label: `O${i + 1}`,
      physical: range,
      digital: range,
      records: [wave(peak)],
    }))
    const { channels } = (await read(edfBytes(signals))).recording
    expect(channels.map((channel) => channel.rangeMicrovolts)).toEqual([undefined, { low: -100, high: 100 }])
  })
})

describe('choosing a part', () => {
  const bytes = edfBytes(['EEG FP1-REF', 'T3..', 'C3', 'C3'].map((label) => c3({ label })))

  it('undecorates names and keeps repeated ones apart', async () => {
    expect(namesOf(await read(bytes))).toEqual(['Fp1', 'T3', 'C3', 'C3 (2)'])
  })

  it('picks electrodes in the order asked for, and a stretch across records', async () => {
    const file = await read(bytes, { channels: ['t7', 'FP1'], startSeconds: 0.5, seconds: 1.75 })
    expect([namesOf(file), valuesOf(file)[0]]).toEqual([['T3', 'Fp1'], ramp(175, -100)])
  })

  it('refuses a missing electrode, a repeated one and a start past the end', async () => {
    await expect(read(bytes, { channels: ['O1', 'C3'] })).rejects.toThrow(/has no O1 /)
    await expect(read(bytes, { channels: ['T3', 'T7'] })).rejects.toThrow(/twice/)
    await expect(read(bytes, { startSeconds: 3 })).rejects.toThrow(/lasts 3.0 s/)
  })
})

describe('limits and paths', () => {
  it('refuses a claim of too many channels at once', async () => {
    await expect(read(edfBytes([c3()], { signalCount: '9999' }))).rejects.toMatchObject({ code: 'too-large' })
  })

  it('refuses a file over 2 GB, and one with too many samples, without reading them', async () => {
    const path = join(folderOf({ 'a.edf': edfBytes([c3()]) }), 'a.edf')
    truncateSync(path, 2 ** 31 + 1)
    await expect(readRecordingFile(path)).rejects.toThrow(/limit of 2 GB/)
    truncateSync(path, 2 ** 31)
    await expect(readRecordingFile(path)).rejects.toThrow(/--seconds/)
    expect(valuesOf(await readRecordingFile(path, { seconds: 3 }))).toEqual(WHOLE)
  })

  it('words a missing file, a folder and a broken gzip', async () => {
    await expect(readRecordingFile(join(folderOf(), 'none.edf'))).rejects.toThrow(/There is no file/)
    await expect(readRecordingFile(folderOf())).rejects.toThrow(/is a folder/)
    await expect(read(gzipSync(edfBytes([c3()])).subarray(0, 200))).rejects.toThrow(/damaged or cut short/)
  })
})
