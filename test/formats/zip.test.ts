import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { readRecordingFile } from '@main/formats'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { edfBytes, ramp } from './support/edf'
import { eeglabBytes } from './support/eeglab'
import { describeWithPython, runPython } from './support/python'
import { folderOf, read, valuesOf } from './support/reading'

const EDF = edfBytes([{ label: 'C3', records: [ramp(100)] }])
const zip = (files: Record<string, string | Buffer>, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)])), {
      level,
    }),
  )
/** Changes a field of the first entry in an archive's directory. */
function withField(bytes: Buffer, offset: number, value: number) {
  bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + offset)
  return bytes
}

describe('a zip', () => {
  it.each<[string, Record<string, string | Buffer>]>([
    ["macOS's extra files", { 'day 1/a.edf': EDF, '__MACOSX/day 1/._a.edf': 'x', '.DS_Store': 'x' }],
    ['a path that leaves the archive', { '../../a.edf': EDF }],
    ['a gzip file', { 'a.edf.gz': gzipSync(EDF) }],
    [
      'a set of files',
      {
        'in/a.fdt': Buffer.from(Float32Array.from(ramp(100)).buffer),
        'in/a.set': eeglabBytes({ C3: ramp(100) }, { data: 'a.fdt' }),
      },
    ],
  ])('is read with %s', async (_, files) => {
    const file = await read(zip(files))
    expect([valuesOf(file), file.warnings]).toEqual([[ramp(100)], []])
  })

  it('passes over notes, and names them', async () => {
    expect((await read(zip({ 'notes.txt': 'Slept well.', 'a.edf': EDF }))).warnings.join()).toMatch(/"notes.txt"/)
  })

  it('applies the name and the sidecars of a BIDS recording', async () => {
    const file = await read(
      zip({ 'x/sub-1/eeg/sub-1_task-math_eeg.edf': EDF, 'x/events.tsv': 'onset\tvalue\n0.5\tgo\n' }),
    )
    expect([file.task, file.recording.markers]).toEqual(['math', [{ atSample: 50, label: 'go' }]])
  })

  it.each<[Buffer, RegExp]>([
    [zip({ 'a.edf': EDF, 'b.edf': EDF }), /more than one recording \("a.edf", "b.edf"\)/],
    [zip({}), /without a recording/],
    [zip({ 'a.zip': zip({ 'a.edf': EDF }) }), /inside another/],
    [zip({ '[Content_Types].xml': '', 'xl/workbook.xml': '' }), /workbook.*CSV/],
    [zip({ 'a.mff/signal1.bin': 'x' }), /EGI MFF/],
    [zip({ 'a.edf': EDF }).subarray(0, 90), /cut short/],
    [zip({ 'a.edf': EDF }, 0).fill(9, 600, 601), /damaged/],
    [withField(zip({ 'a.edf': EDF }), 8, 0x80001), /has a password/],
    [withField(zip({ 'a.edf': EDF }), 24, 2 ** 31 + 1), /limit of 2 GB/],
    [withField(zip({ 'a.edf': EDF }), 24, 5), /damaged/],
  ])('words refusal %#', (bytes, message) => expect(read(bytes)).rejects.toThrow(message))
})

describeWithPython('zipfile', 'a zip as Python writes it', () => {
  it('is read with 64-bit sizes and a comment', async () => {
    const folder = folderOf({ 'a.edf': EDF })
    runPython(
      `import os, sys, zipfile
os.chdir(sys.argv[1])
zipfile.ZIP64_LIMIT = 10
with zipfile.ZipFile('a.zip', 'w', zipfile.ZIP_DEFLATED) as archive:
    archive.writestr('README', 'One recording')
    archive.write('a.edf')
    archive.comment = b'Day 1'`,
      folder,
    )
    expect(valuesOf(await readRecordingFile(join(folder, 'a.zip')))).toEqual([ramp(100)])
  })
})
