import { readRecordingFile } from '@main/formats'
import { Random } from '@main/signal/random'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { dataPath, describeOnRealData } from '../support/real-data'
import { ramp } from './support/edf'
import { lost, namesOf, read, valuesOf } from './support/reading'
import { eegStream, xdfBytes, type TestStream } from './support/xdf'

const SIGNAL = { C3: ramp(2000), O1: ramp(2000, 7) }
const markerStream = (stamps: number[], more: Partial<TestStream> = {}): TestStream => ({
  type: 'Markers',
  format: 'string',
  rateHz: 0,
  stamps,
  samples: stamps.map((_, i) => [`m${i}`]),
  ...more,
})
const placesOf = async (...streams: TestStream[]) =>
  (await read(xdfBytes(streams))).recording.markers.map(({ atSample }) => atSample)

describe('XDF', () => {
  it('takes names, types and units from the stream, and markers from its trigger channel', async () => {
    const signal = { a: ramp(99), b: ramp(99), c: ramp(99).map((i) => (i >= 40 && i < 45 ? 3 : 0)) }
    const channels = [
      '<label>Cz</label><unit>mV</unit><scaling_factor>0.5</scaling_factor>',
      '<label>V1</label><type>EOG</type>',
      '<type>Trigger</type>',
    ]
    const file = await read(xdfBytes([eegStream(signal, { channels, format: 'int16' })]))
    expect([namesOf(file), valuesOf(file)[0][2], file.startedAt]).toEqual([['Cz'], 1000, '2026-03-02T09:07:00.000Z'])
    expect(file.recording.markers).toEqual([{ atSample: 40, label: '3' }])
  })

  it('puts markers from another computer on their samples, past an offset that the network held up', async () => {
    const offsets = ramp(5).map((i): [number, number] => [900 + 2 * i, i === 2 ? -898 : -900])
    const numbers = markerStream([1], { format: 'int16', samples: [[0]] })
    expect(await placesOf(eegStream(SIGNAL), markerStream([899, 900.4, 904.5, 999], { offsets }), numbers)).toEqual([
      100, 250, 1125,
    ])
  })

  it('follows a clock that is reset', async () => {
    const stamps = ramp(2000).map((i) => (i < 1000 ? 500 + i / 250 : (i - 1000) / 250))
    const offsets: [number, number][] = [
      [500, -500],
      [503, -500],
      [1, 60],
      [3, 60],
    ]
    const file = await read(xdfBytes([eegStream(SIGNAL, { stamps, offsets }), markerStream([2, 30, 62])]))
    expect(file.recording.gaps).toEqual([lost(1000, null)])
    expect(file.recording.markers.map(({ atSample }) => atSample)).toEqual([500, 1000, 1500])
  })

  it('finds the loss of one sample where stamps are counted', async () => {
    const stamps = ramp(2000).map((i) => (i + Number(i >= 700)) / 250)
    expect((await read(xdfBytes([eegStream(SIGNAL, { stamps })]))).recording.gaps).toEqual([lost(700, 1)])
  })

  it('takes no jitter for a gap, finds a real one, and keeps markers within a sample', async () => {
    const blocks = fc.constantFrom(1, 8, 25)
    const property = fc.asyncProperty(fc.nat(), blocks, fc.boolean(), async (seed, block, loses) => {
      const random = new Random(seed)
      const jitter = ramp(2000).map(() => 0.002 * random.normal())
      const stamps = ramp(2000).map((i) => 9 + i / 250 + jitter[Math.floor(i / block)] + (loses && i >= 1000 ? 0.5 : 0))
      const { recording } = await read(xdfBytes([eegStream(SIGNAL, { stamps }), markerStream([11])], 100))
      expect(recording.gaps.map(({ atSample }) => atSample)).toEqual(loses ? [1000] : [])
      expect(Math.abs(recording.markers[0].atSample - 500)).toBeLessThanOrEqual(1)
    })
    await fc.assert(property, { seed: 5, numRuns: 15 })
  })

  it('chooses among EEG streams by electrode, and says that it did', async () => {
    const quality = eegStream({ ...SIGNAL, Cz: ramp(2000) }, { type: 'EEG-Quality' })
    const bytes = xdfBytes([
      quality,
      eegStream({ Fz: ramp(99) }, { name: 'small' }),
      eegStream(SIGNAL, { name: 'cap' }),
    ])
    const file = await read(bytes)
    expect([namesOf(file), file.warnings.join()]).toEqual([
      ['C3', 'O1'],
      expect.stringMatching(/"cap" was read and not "small"/),
    ])
    expect(valuesOf(await read(bytes, { channels: ['Fz'] }))).toEqual([ramp(99)])
  })

  it('reads up to where a recording broke off', async () => {
    const file = await read(xdfBytes([eegStream(SIGNAL)], 500).subarray(0, -9))
    expect([valuesOf(file)[0], file.warnings.join()]).toEqual([ramp(1500), expect.stringMatching(/cut short/)])
  })

  it.each<[TestStream, RegExp]>([
    [markerStream([1], { name: 'keys' }), /holds no EEG, only "keys \(Markers\)"/],
    [eegStream(SIGNAL, { name: 'band', rateHz: 0 }), /"band" .* is marked as irregular/],
    [eegStream(SIGNAL, { name: '<!DOCTYPE a [<!ENTITY b "c">]>' }), /is damaged/],
    [eegStream(SIGNAL, { samples: [ramp(513)] }), /limit is 512/],
  ])('words refusal %#', (stream, message) => expect(read(xdfBytes([stream]))).rejects.toThrow(message))
})

describeOnRealData("XDF's own examples", () => {
  it('places markers on both sides of the clock reset', async () => {
    const { markers } = (await readRecordingFile(dataPath('field', 'clock_resets.xdf'), { unit: 'uV' })).recording
    expect(markers.filter(({ atSample }) => atSample < 12_876).length).toBeGreaterThan(70)
    expect(markers.filter(({ atSample }) => atSample > 12_876).length).toBeGreaterThan(70)
  })

  it('refuses the minimal one for its rate', async () => {
    await expect(readRecordingFile(dataPath('field', 'minimal.xdf'))).rejects.toThrow(/10 samples a second/)
  })
})
