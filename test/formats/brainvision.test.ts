import { describe, expect, it } from 'vitest'
import { joinAt, lost, namesOf, readFiles, valuesOf } from './support/reading'

const header = (settings = '', format = 'INT_16', data = 'a.eeg') => `Brain Vision Data Exchange Header File Version 1.0
[Common Infos]
DataFile=${data}
MarkerFile=a.vmrk
NumberOfChannels=3
SamplingInterval=3333.33
${settings}
[Binary Infos]
BinaryFormat=${format}
[Channel Infos]
Ch1=C3,,0.5,µV
Ch2=GSR,,1,µS
Ch3=O1,,0.002,mV
`
const MARKERS = `Brain Vision Data Exchange Marker File, Version 1.0
[Marker Infos]
Mk1=New Segment,,1,1,0
Mk2=Comment,left\\1 slow,2,1,0
Mk3=New Segment,,3,1,0
`
const MULTIPLEXED = [2, 0, -1, 4, 0, -2, 6, 0, -3]
const VECTORIZED = [2, 4, 6, 0, 0, 0, -1, -2, -3]
const EXPECTED = [
  [1, 2, 3],
  [-2, -4, -6],
]
const bytes = (array: Int16Array | Int32Array | Float32Array) => Buffer.from(array.buffer)
const DATA = bytes(Int16Array.from(MULTIPLEXED))
const open = (vhdr: string | Buffer, eeg: string | Buffer, options = {}) =>
  readFiles({ 'a.vhdr': vhdr, 'a.eeg': eeg, 'a.vmrk': MARKERS }, options)

describe('BrainVision', () => {
  it('scales each channel, and reads markers and pauses', async () => {
    const file = await open(header(), DATA)
    expect([namesOf(file), valuesOf(file)]).toEqual([['C3', 'O1'], EXPECTED])
    expect(file.recording).toMatchObject({
      rateHz: 300,
      gaps: [joinAt(2)],
      markers: [{ atSample: 1, label: 'left, slow' }],
    })
  })

  it.each([
    ['32-bit integers', header('', 'INT_32'), bytes(Int32Array.from(MULTIPLEXED))],
    ['floats by channel', header('DataOrientation=VECTORIZED', 'IEEE_FLOAT_32'), bytes(Float32Array.from(VECTORIZED))],
    ['big-endian order', header('', 'INT_16\nUseBigEndianOrder=YES'), Buffer.from(DATA).swap16()],
    ['text', header('DataFormat=ASCII\n[ASCII Infos]\nSkipLines=1'), 'C3 GSR O1\n2,0 0 -1\n4 0 -2\n6 0 -3\n'],
    ['text by channel', header('DataFormat=ASCII\nDataOrientation=VECTORIZED'), 'C3 2 4 6\nGSR 0 0 0\nO1 -1 -2 -3\n'],
    ['a Windows header', Buffer.from(header().replaceAll('\n', '\r\n'), 'latin1'), DATA],
    ['a set that was renamed', header('', 'INT_16', 'old name.eeg'), DATA],
    ['data cut inside a sample', header(), Buffer.concat([DATA, Buffer.of(1, 2, 3)])],
  ])('reads %s', async (_, vhdr, eeg) => {
    expect(valuesOf(await open(vhdr, eeg))).toEqual(EXPECTED)
    expect(valuesOf(await open(vhdr, eeg, { channels: ['O1'], startSeconds: 1 / 300 }))).toEqual([[-4, -6]])
  })

  it('makes a gap of NaN', async () => {
    const file = await open(header('', 'IEEE_FLOAT_32'), bytes(Float32Array.from(MULTIPLEXED.with(3, NaN))))
    expect(file.recording.gaps).toEqual([lost(1, 1)])
  })

  it('opens from the data file too', async () => {
    expect(valuesOf(await readFiles({ 'a.eeg': DATA, 'a.vhdr': header() }))).toEqual(EXPECTED)
  })

  it('looks for the data only beside the header', async () => {
    const files = { 'in/a.vhdr': header('', 'INT_16', '../other.eeg'), 'other.eeg': DATA }
    await expect(readFiles(files)).rejects.toThrow(/not in the same folder/)
  })

  it('names a bad field', async () => {
    await expect(open(header().replace('3333.33', '0'), DATA)).rejects.toThrow(/SamplingInterval/)
    await expect(open(header('', 'INT_12'), DATA)).rejects.toThrow(/BinaryFormat/)
    await expect(open(header().replace('Channels=3', 'Channels=2000000000'), DATA)).rejects.toMatchObject({
      code: 'too-large',
    })
  })
})
