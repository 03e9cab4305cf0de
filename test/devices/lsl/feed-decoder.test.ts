import fc from 'fast-check'
import { expect, it } from 'vitest'
import { FeedDecoder } from '@main/devices/lsl/feed-decoder'
import { FORMAT_IDS, FORMATS, type FormatId } from '@main/devices/lsl/protocol'
import { Problem } from '@shared/problem'
import { described } from './support'

const CHANNELS = 128
const settings = { seed: 20_261_221, numRuns: 25 }

// Laid out here from the protocol, not by the emulator, so that the two cannot share a mistake.
const LAYOUTS = {
  float32: [Float32Array, 0, Infinity],
  double64: [Float64Array, 16_777_217, Infinity],
  int8: [Int8Array, 1, 127],
  int16: [Int16Array, 257, 32_767],
  int32: [Int32Array, 65_537, 2_147_483_647],
  int64: [BigInt64Array, 2_147_483_649, Infinity],
} as const

function sample(format: FormatId, big: boolean, stamp: number | null, values: number[]) {
  const inOrder = (bytes: Buffer) => (big ? bytes.reverse() : bytes)
  const value = (each: number) => LAYOUTS[format][0].of((format === 'int64' ? BigInt(each) : each) as never).buffer
  const head = stamp === null ? [Buffer.of(1)] : [Buffer.of(2), inOrder(Buffer.from(Float64Array.of(stamp).buffer))]
  return Buffer.concat([...head, ...values.map((each) => inOrder(Buffer.from(value(each))))])
}

function opening(format: FormatId, big = false, headers = 'UID: u1\r\nData-Protocol-Version: 110') {
  const [, base, largest] = LAYOUTS[format]
  const pattern = (n: number) => Array.from({ length: CHANNELS }, (_, k) => ((base + n + k) % largest) * (-1) ** k)
  const head = `LSL/110 200 OK\r\nbyte-order: ${big ? 4321 : 1234}\r\n${headers}\r\n\r\n`
  return Buffer.concat([Buffer.from(head), ...[4, 2].map((n) => sample(format, big, 123456.789, pattern(n)))])
}

const PICKS = [127, 0].map((index) => ({ index, name: `E${index}`, microvoltsPerValue: 2 }))
const decoderOf = (format: FormatId) => new FeedDecoder(described({ channelCount: CHANNELS }), FORMATS[format], PICKS)

it.each(FORMAT_IDS)('reads %s in either byte order, wherever the bytes are split', (format) => {
  const rows = fc.array(fc.record({ stamp: fc.option(fc.nat()), value: fc.integer({ min: -126, max: 126 }) }), {
    maxLength: 6,
  })
  fc.assert(
    fc.property(rows, fc.boolean(), fc.integer({ min: 1, max: 900 }), (sent, big, step) => {
      const encoded = sent.map(({ stamp, value }) => sample(format, big, stamp, [...Array(127).fill(value), value + 1]))
      const [bytes, decoder] = [Buffer.concat([opening(format, big), ...encoded]), decoderOf(format)]
      const heard = Array.from({ length: Math.ceil(bytes.length / step) }, (_, k) =>
        decoder.push(bytes.subarray(k * step, (k + 1) * step)),
      )
      expect(heard.flat()).toEqual(
        sent.map(({ stamp, value }) => ({ stamp, microvolts: Float64Array.of(2 * value + 2, 2 * value) })),
      )
    }),
    settings,
  )
})

it.each([
  ['the first encoding', opening('int16', false, 'Data-Protocol-Version: 100'), /does not use version 1\.10/],
  ['another outlet', opening('int16', false, 'UID: u2\r\nData-Protocol-Version: 110'), /restarted/],
  ['another format', opening('int32'), /does not fit/],
  ['an unknown tag', Buffer.concat([opening('int16'), Buffer.of(3)]), /does not fit/],
  ['a web server', Buffer.from('HTTP/1.1 200 OK\r\n\r\n'), /refuses/],
  ['headers without end', Buffer.alloc(20_000, 'x'), /refuses/],
])('names the stream when it is answered by %s', (_, bytes, message) => {
  expect(() => decoderOf('int16').push(bytes)).toThrow(new RegExp(`^The stream "cap" .*${message.source}`))
})

it('meets noise with samples or a Problem, and nothing else', () => {
  fc.assert(
    fc.property(fc.nat(1400), fc.uint8Array({ minLength: 1, maxLength: 2000, size: 'max' }), (kept, noise) => {
      try {
        const heard = decoderOf('float32').push(Buffer.concat([opening('float32').subarray(0, kept), noise]))
        expect(heard.length).toBeLessThanOrEqual(noise.length / (4 * CHANNELS))
      } catch (error) {
        expect(error).toBeInstanceOf(Problem)
      }
    }),
    settings,
  )
})
