import type { ReadOptions } from '@main/formats'
import { describe, expect, it } from 'vitest'
import { edfBytes, ramp } from './support/edf'
import { namesOf, readFiles, valuesOf } from './support/reading'

/** Channel `i` starts at `i`. */
const open = (labels: string, options?: ReadOptions, sidecars: Record<string, string> = {}) =>
  readFiles(
    {
      'sub-1_eeg.edf': edfBytes(labels.split(',').map((label, i) => ({ label, records: [ramp(100, i)] }))),
      ...sidecars,
    },
    options,
  )
const named = async (...given: Parameters<typeof open>) => namesOf(await open(...given)).join()

describe('what labels mean together', () => {
  it.each([
    ['C3-Pz,C4-Pz,O1-Pz', 'C3,C4,O1'],
    ['EEG Fp1 - CPz,EEG T3 - CPz', 'Fp1,T3'],
    ['C3-M2Ref,C4-M1Ref,O1-Ref1,O2-AVE,Fz-G2,Cz-(A1+A2)', 'C3,C4,O1,O2,Fz,Cz'],
    ['C3:Cz,C4:Cz,O1:Cz,O2:Cz,Fp1-Fp2', 'C3,C4,O1,O2,Fp1-Fp2'],
    ['Fp1-F7,F7-T7,T7-P7,P7-O1,P3-O1', 'Fp1-F7,F7-T7,T7-P7,P7-O1,P3-O1'],
    ['EEG Fpz-Cz,EEG Pz-Oz', 'EEG Fpz-Cz,EEG Pz-Oz'],
    ['EEG C3-Ref,POL FC1,POL E,POL X1,POL $A1', 'C3,FC1'],
    ['C3,QC3,C3 Imp,Z_C3,SignalQuality,MarkerIndex,FwBufferSize,EXG1', 'C3,EXG1'],
    ['A1,A2,A3,B1,C3,EXG1', 'Socket A1,Socket A2,Socket A3,Socket B1,Socket C3,EXG1'],
    ['A1,A2,C3,C4,F3,F4', 'A1,A2,C3,C4,F3,F4'],
    ['E1,E2,E3,E4', 'E1,E2,E3,E4'],
  ])('%s', async (labels, names) => expect(await named(labels)).toBe(names))

  it('still gives a channel to whoever asks for it by its label', async () => {
    expect(await named('C3-Pz,C4-Pz,Quality', { channels: ['c4-pz', 'C3', 'Quality'] })).toBe('C4-Pz,C3,Quality')
    await expect(open('C3-Pz,C4-Pz', { channels: ['C3', 'C3-Pz'] })).rejects.toThrow(/twice/)
  })

  it.each([[['O1', 'O2']], [['O1', '-', 'O2']]])(
    'takes the montage %j, with or without what is left out',
    async (montage) => {
      const file = await open('C3,QC3,C4', { montage })
      expect([namesOf(file), valuesOf(file).map(([first]) => first)]).toEqual([
        ['O1', 'O2'],
        [0, 2],
      ])
    },
  )

  it('takes no socket for a site, until a montage says which it is', async () => {
    const SOCKETS = 'A1,B1,B2,C3'
    await expect(open(SOCKETS, { channels: ['C3'] })).rejects.toMatchObject({ code: 'needs-montage' })
    expect(await named(SOCKETS, { channels: ['B2', 'C3'] })).toBe('Socket B2,Socket C3')
    const file = await open(SOCKETS, { montage: ['Cz', 'C3', '-', 'Fp2'], channels: ['C3'] })
    expect([valuesOf(file)[0][0], file.warnings]).toEqual([1, []])
  })
})

describe('channels.tsv', () => {
  const table = (...rows: string[]) => ({
    'channels.tsv': ['name type units status', ...rows].join('\n').replaceAll(' ', '\t'),
  })

  it('leaves out a bad channel unless it is asked for, or all are bad', async () => {
    const sidecars = table('C3 EEG uV good', 'c4 EEG uV bad')
    expect(await named('C3,C4', {}, sidecars)).toBe('C3')
    expect((await open('C3,C4', { channels: ['C4'] }, sidecars)).warnings.join()).toMatch(/marked bad were read: C4/)
    expect(await named('C4', {}, table('C4 EEG uV bad'))).toBe('C4')
  })

  it('names channels by their order, also past one that is no EEG and one that matches by chance', async () => {
    const sidecars = table('C3 EEG', 'heart ECG', 'Fz EEG', 'eye VEOG', 'Oz EEG', 'Status TRIG')
    const file = await open('A1,ECG,A3,B1,C3,Status', {}, sidecars)
    expect([namesOf(file), valuesOf(file).map(([first]) => first)]).toEqual([
      ['C3', 'Fz', 'Oz'],
      [0, 2, 4],
    ])
    expect(file.warnings.join()).toMatch(/channels.tsv/)
  })

  it('goes by name where the order differs, and says what it does not list', async () => {
    const file = await open('C3,C4,O1', {}, table('C4 MISC', 'C3 EEG'))
    expect([namesOf(file), file.warnings.join()]).toEqual([['C3', 'O1'], expect.stringMatching(/does not list "O1"/)])
  })

  it.each(['Name;Type\r\nC3;EEG\r\nC4;EOG', '\ufeffOur cap\n\n"name","type"\n"C4","EOG"\n"C3","EEG"\n'])(
    'is read as a spreadsheet saves it: %j',
    async (text) => expect(await named('C3,C4', {}, { 'channels.tsv': text })).toBe('C3'),
  )

  it('says what it could not use', async () => {
    const warningsWith = async (text: string) => (await open('C3,C4', {}, { 'channels.tsv': text })).warnings.join()
    expect(await warningsWith('a\tb\nC3\tEEG')).toMatch(/no column "name"/)
    expect(await warningsWith('name\ttype\nC3\tEEG\nC4\tEGG')).toMatch(/"EGG" were left out/)
    await expect(open('C3', {}, table('C3 MISC'))).rejects.toThrow(/according to its channels.tsv, only "MISC"/)
  })
})
