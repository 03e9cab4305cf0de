import { readRecordingFile, type RecordingFile } from '@main/formats'
import { memorySource } from '@main/formats/bytes/memory'
import type { ByteSource } from '@main/formats/bytes/source'
import { matVariable } from '@main/formats/mat/elements'
import { numberBetween } from '@main/formats/text/numbers'
import { Problem } from '@shared/problem'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { edfBytes, ramp } from './support/edf'
import { eeglabBytes } from './support/eeglab'
import { fifBytes } from './support/fif'
import { matBytes } from './support/mat'
import { lost, read, readFiles, valuesOf } from './support/reading'
import { eegStream, xdfBytes } from './support/xdf'

const SEED = 5
const wave = (i: number) => (((i * 37) % 101) - 50.25).toFixed(2)
const SIGNAL = { C3: ramp(30), O1: ramp(30, -9) }
const SAMPLES = {
  edf: edfBytes(
    [
      { label: 'C3', records: [ramp(100), ramp(100)] },
      { label: 'EDF Annotations', records: ['+0\x14\x14\0+0.5\x14go\x14\0', '+3\x14\x14\0'] },
    ],
    { reserved: 'EDF+D' },
  ),
  table: Buffer.from(
    `Études\r\ntime,C3 (µV),O1,marker\r\n${ramp(40)
      .map((i) => `${i / 250},${wave(i)},${wave(i + 9)},"é"\r\n`)
      .join('')}`,
  ),
  openBci: Buffer.from(
    `%OpenBCI Raw EEG Data\n%Sample Rate = 200.0 Hz\n${ramp(30)
      .map((i) => `${i}, ${ramp(4, i).map(wave).join(', ')}, 12:00:00.${100 + 5 * i}\n`)
      .join('')}`,
  ),
  uci: Buffer.from(
    ramp(40)
      .map((i) => `0 CZ ${i} ${wave(i)}\n`)
      .join(''),
  ),
  channelRows: Buffer.from(`fs=250\nC3 ${ramp(30).map(wave).join(' ')}\nC4 ${ramp(30, 5).map(wave).join(' ')}\n`),
  eeglab: eeglabBytes(SIGNAL, { event: { structs: [{ type: 'go', latency: 9 }] } }),
  packedEeglab: eeglabBytes(SIGNAL, {}, { compressed: true }),
  fif: fifBytes(SIGNAL, { bufferSamples: 10, skipAfter: 1, annotations: [{ onset: 0.02, label: 'go' }] }),
  xdf: xdfBytes([
    { ...eegStream(SIGNAL), offsets: [[0, 5]] },
    { type: 'Markers', format: 'string', rateHz: 0, stamps: [5.02], samples: [['go']] },
  ]),
  zip: Buffer.from(zipSync({ 'a.fif': fifBytes(SIGNAL) }, { mtime: new Date(2020, 0, 1) })),
  openVibe: Buffer.from(
    `Time:128Hz,Epoch,C3,Event Id,Event Date\n${ramp(30)
      .map((i) => `${i / 128},0,${wave(i)},${i === 4 ? '7:8,0.1:0.2' : ','}\n`)
      .join('')}`,
  ),
  easy: Buffer.from(
    ramp(25)
      .map(
        (i) =>
          `${ramp(8, i)
            .map((n) => 1000 * Number(wave(n)))
            .join('\t')}\t0\t${1.5e12 + 2 * i}\n`,
      )
      .join(''),
  ),
  brainVision: Buffer.from(
    'Brain Vision Data Exchange Header File\n[Common Infos]\nNumberOfChannels=2\nSamplingInterval=4000\n' +
      '[Binary Infos]\nBinaryFormat=IEEE_FLOAT_32\n[Channel Infos]\nCh1=C3,,0.1,uV\nCh2=C4,,0.1,uV\n',
  ),
}

function damaged(bytes: Buffer) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('0199-.,;e" \n\0')))
  const edits = fc.array(fc.tuple(fc.nat(bytes.length - 1), byte), { maxLength: 8, size: 'max' })
  return fc.tuple(edits, fc.option(fc.nat(bytes.length), { freq: 2 })).map(([changes, cut]) => {
    const copy = Buffer.from(bytes)
    for (const [at, value] of changes) copy[at] = value
    return copy.subarray(0, cut ?? undefined)
  })
}

function expectSound({ recording: { rateHz, channels, gaps, markers } }: RecordingFile) {
  const { length } = channels[0].microvolts
  expect(rateHz >= 50 && length > 0).toBe(true)
  expect(channels.every(({ microvolts }) => microvolts.length === length && microvolts.every(Number.isFinite))).toBe(
    true,
  )
  expect(gaps.every(({ atSample }, i) => atSample > (gaps[i - 1]?.atSample ?? 0) && atSample < length)).toBe(true)
  expect(gaps.every(({ lostSamples }) => lostSamples === null || Number.isInteger(lostSamples))).toBe(true)
  expect(markers.every(({ atSample }) => Number.isInteger(atSample) && atSample >= 0 && atSample < length)).toBe(true)
}

function expectWorded(error: unknown) {
  if (!(error instanceof Problem)) throw error
  expect(error.message).toMatch(/^[^\n]+\.$/)
}

describe('any damage gives a sound recording or a worded refusal', () => {
  it.each(Object.entries(SAMPLES))('%s', async (_, bytes) => {
    const open = (content: Buffer) => readFiles({ a: content, 'a.eeg': SAMPLES.edf })
    expectSound(await open(bytes))
    const property = fc.asyncProperty(damaged(bytes), (content) => open(content).then(expectSound, expectWorded))
    await fc.assert(property, { seed: SEED, numRuns: Number(process.env.THOUGHTPRINT_FUZZ_RUNS ?? 150) })
  })

  it('MAT', () => {
    const property = fc.property(damaged(matBytes({ data: [['a', { rows: 2, values: ramp(8) }]] })), (bytes) => {
      try {
        matVariable('a.mat', bytes, 'data')
      } catch (error) {
        expectWorded(error)
      }
    })
    fc.assert(property, { seed: SEED, numRuns: 300 })
  })
})

describe('any part of any signal is read back', () => {
  type Signal = Record<string, number[]>
  const WRITERS: Record<string, (signal: Signal, block: number) => Uint8Array> = {
    EEGLAB: (signal, block) => eeglabBytes(signal, {}, { compressed: block % 2 === 0, bigEndian: block % 3 === 0 }),
    FIF: (signal, block) => fifBytes(signal, { bufferSamples: block }),
    XDF: (signal, block) => xdfBytes([eegStream(signal)], block),
    zip: (signal, block) => zipSync({ 'in/a': fifBytes(signal) }, { level: block % 2 === 0 ? 0 : 6 }),
  }
  const sizes = fc.record({ samples: fc.integer({ min: 1, max: 200 }), block: fc.integer({ min: 1, max: 70 }) })
  const parts = fc.record({
    channels: fc.shuffledSubarray(['C3', 'Cz', 'O2'], { minLength: 1 }),
    from: fc.nat(),
    length: fc.nat(250),
  })

  it.each(Object.entries(WRITERS))('%s', async (format, write) => {
    // EEGLAB states no unit, and a few samples are too few to show it.
    const unit = format === 'EEGLAB' ? ('uV' as const) : undefined
    const property = fc.asyncProperty(sizes, parts, async ({ samples, block }, { channels, from, length }) => {
      const signal: Signal = {
        C3: ramp(samples),
        Cz: ramp(samples, -500),
        O2: ramp(samples).map((i) => (i * 37) % 101),
      }
      const start = from % samples
      const options = { channels, startSeconds: start / 250, seconds: (length + 1) / 250, unit }
      const values = valuesOf(await read(write(signal, block), options)).map((each) => each.map((v) => Math.round(v)))
      expect(values).toEqual(channels.map((name) => signal[name].slice(start, start + length + 1)))
    })
    await fc.assert(property, { seed: SEED, numRuns: 40 })
  })
})

describe('streaming', () => {
  it('gives the same recording wherever the bytes are split', async () => {
    const samples = fc.constantFrom(
      SAMPLES.edf,
      SAMPLES.fif,
      SAMPLES.xdf,
      SAMPLES.zip,
      SAMPLES.table,
      Buffer.from(`\ufeff${SAMPLES.table}`, 'utf16le'),
    )
    const property = fc.asyncProperty(samples, fc.integer({ min: 1, max: 70 }), async (bytes, size) => {
      const whole = memorySource('sample', bytes)
      async function* chunks(start = 0, end = bytes.length) {
        for (let at = start; at < Math.min(end, bytes.length); at += size)
          yield* whole.chunks(at, Math.min(end, at + size))
      }
      const files = { open: async (): Promise<ByteSource> => ({ ...whole, chunks }), list: async () => [] }
      expect(await readRecordingFile('sample', {}, files)).toEqual(await read(bytes))
    })
    await fc.assert(property, { seed: SEED, numRuns: 50 })
  })

  it('reads a decimal exactly as Number does', () => {
    const decimal = fc.stringMatching(/^-?\d{1,10}(\.\d{1,12})?(E-?\d)?$/)
    const property = fc.property(decimal, (text) => {
      expect(numberBetween(`x,${text},y`, 2, 2 + text.length, '.')).toBe(Number(text))
      expect(numberBetween(text.replace('.', ','), 0, text.length, ',')).toBe(Number(text))
    })
    fc.assert(property, { seed: SEED, numRuns: 2000 })
  })

  it('finds exactly the rows that were taken out of a timed table', async () => {
    const holes = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 18 }), fc.integer({ min: 1, max: 30 })), {
      selector: ([place]) => place,
      maxLength: 5,
    })
    const property = fc.asyncProperty(holes, fc.constantFrom(128, 250, 256), async (chosen, rateHz) => {
      const ticks = ramp(1000).filter(
        (i) => !chosen.some(([place, count]) => i >= 50 * place && i < 50 * place + count),
      )
      const { recording } = await read(`t,C3\n${ticks.map((i) => `${(i / rateHz).toFixed(3)},${wave(i)}\n`).join('')}`)
      const expected = ticks.flatMap((tick, i) => (tick - ticks[i - 1] > 1 ? [lost(i, tick - ticks[i - 1] - 1)] : []))
      expect([recording.rateHz, recording.gaps]).toEqual([rateHz, expected])
    })
    await fc.assert(property, { seed: SEED, numRuns: 60 })
  })
})
