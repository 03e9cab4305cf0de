import { readFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { BOARD_IDS, BOARDS, type BoardId } from '@main/devices/boards'
import { bannerWatch, findBanner } from '@main/devices/cyton/banner'
import { cytonDecoder, DaisyDecoder } from '@main/devices/cyton/decoder'
import { freeEeg32Decoder } from '@main/devices/freeeeg32/decoder'
import { ThinkGearDecoder } from '@main/devices/thinkgear/decoder'
import { Random } from '@main/signal/random'
import { dataPath, describeOnRealData } from '../support/real-data'
import { Transcript } from './transcript'

const DECODERS = {
  cyton: cytonDecoder,
  daisy: () => new DaisyDecoder(),
  freeeeg32: freeEeg32Decoder,
  thinkgear: () => new ThinkGearDecoder(),
}

function decode(id: BoardId, bytes: Buffer, cuts: number[] = []) {
  const decoder = DECODERS[id]()
  const edges = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length]
  return Transcript.of(edges.slice(1).flatMap((end, k) => decoder.push(bytes.subarray(edges[k], end))))
}

const countsOf = (id: BoardId, { rows }: Transcript) =>
  rows.map((row) => row.map((value) => Math.round(value / BOARDS[id].microvoltsPerCount)))

// Packets are laid out here from the protocols, not by the emulators, so that the two cannot share a mistake.
const frame = (counter: number, values: number[], extraBytes = 6, stop = 0xc0) =>
  Buffer.from([0xa0, counter & 0xff, ...values, ...new Array(extraBytes).fill(0), stop])
const thinkGear = (...rows: number[]) =>
  Buffer.from([0xaa, 0xaa, rows.length, ...rows, 255 - (rows.reduce((a, b) => a + b) % 256)])
const int24s = (bytes: number[]) =>
  Array.from({ length: bytes.length / 3 }, (_, k) => Buffer.from(bytes).readIntBE(3 * k, 3))

/** Packets whose values are rich in the protocol's own marker bytes, and the samples that they hold. */
function sent(id: BoardId, count: number, seed: number) {
  const random = new Random(seed)
  const first = 2 * random.below(127) + 2
  if (id === 'thinkgear') {
    const values = random.shuffled(Array.from({ length: count }, (_, k) => -0x5600 + k))
    return {
      packets: values.map((v) => thinkGear(0x80, 2, (v >> 8) & 0xff, v & 0xff)),
      samples: values.map((v) => [v]),
    }
  }
  const byte = () => (random.next() < 0.3 ? random.pick([0xa0, 0xc0, 0xc1, 0x24]) : random.below(256))
  const values = Array.from({ length: count }, () => Array.from({ length: id === 'freeeeg32' ? 96 : 24 }, byte))
  const rows = values.map(int24s)
  const samples = id === 'daisy' ? rows.flatMap((row, k) => (k % 2 ? [[...row, ...rows[k - 1]]] : [])) : rows
  return { packets: values.map((bytes, k) => frame(first + k, bytes)), samples }
}

describe.each(BOARD_IDS)('the %s decoder', (id) => {
  const settings = { seed: 20_260_101, numRuns: 120 }
  const cuts = fc.array(fc.nat(), { maxLength: 40 })

  it('gives every sample but the unconfirmed last, wherever the bytes are split', () => {
    fc.assert(
      fc.property(fc.nat(), cuts, (seed, at) => {
        const { packets, samples } = sent(id, 40, seed)
        const heard = decode(id, Buffer.concat(packets), at)
        expect(countsOf(id, heard)).toEqual(samples.slice(0, -1))
        expect(heard.gaps).toEqual([])
      }),
      settings,
    )
  })

  it('invents nothing, reuses nothing, marks each loss and recovers, whatever is cut out or put in', () => {
    const damage = fc.record({ offset: fc.nat(110), cut: fc.nat(250), noise: fc.uint8Array({ maxLength: 60 }) })
    fc.assert(
      fc.property(fc.nat(), fc.array(damage, { maxLength: 3 }), cuts, (seed, damages, at) => {
        const { packets, samples } = sent(id, 200, seed)
        const size = packets[0].length
        let bytes = Buffer.concat(packets)
        damages.forEach(({ offset, cut, noise }, k) => {
          // Without a checksum, bytes swapped one for one cannot be told; nor, without a counter, whole packets cut.
          const lost = (cut - noise.length) % size === 0 && (noise.length > 0 || id === 'thinkgear') ? cut + 1 : cut
          const from = (110 - 50 * k) * size + offset
          bytes = Buffer.concat([bytes.subarray(0, from), noise, bytes.subarray(from + lost)])
        })
        const heard = decode(id, bytes, at)
        const known = samples.map(String)
        const indices = countsOf(id, heard).map((row) => known.indexOf(String(row)))
        expect(indices).not.toContain(-1)
        expect(heard.untruths(indices)).toEqual([])
        expect(indices.at(-1)).toBe(samples.length - 2)
        expect(heard).toEqual(decode(id, bytes))
      }),
      settings,
    )
  })

  it('finds no sample in a megabyte of noise', () => {
    const random = new Random(id)
    expect(decode(id, Buffer.from(new Uint8Array(2 ** 20).map(() => random.below(256)))).rows).toEqual([])
  })
})

describe('Cyton packets', () => {
  const zeros = new Array(24).fill(0)
  const run = (counters: number[], stop = 0xc0) => Buffer.concat(counters.map((k) => frame(k, zeros, 6, stop)))
  const upTo = (count: number, from = 0) => Array.from({ length: count }, (_, k) => from + k)

  it('scale to ±187.5 mV', () => {
    const values = [0x7f, 0xff, 0xff, 0x80, 0, 1, 0xff, 0xff, 0xff, ...zeros.slice(9)]
    const [row] = decode('cyton', Buffer.concat(upTo(5).map((k) => frame(k, values)))).rows
    expect(row.slice(0, 3)).toEqual([expect.closeTo(187_500), expect.closeTo(-187_500), expect.closeTo(-0.022352, 6)])
  })

  it('end in any stop byte from C0 to C6, and no other', () => {
    const accepted = upTo(10, 0xbf).filter((stop) => decode('cyton', run(upTo(9), stop)).rows.length === 8)
    expect(accepted).toEqual(upTo(7, 0xc0))
  })

  it('count once if the radio repeats one', () => {
    const heard = decode('cyton', run([...upTo(10), ...upTo(10, 9)]))
    expect([heard.rows.length, heard.gaps]).toEqual([18, []])
  })

  it('have an unknown loss behind more noise than the counter spans', () => {
    expect(decode('cyton', Buffer.concat([run(upTo(9)), Buffer.alloc(9000), run(upTo(9, 20))])).losses).toEqual([null])
  })

  it('with a Daisy drop the invalid first, but not a later 0', () => {
    const heard = decode('daisy', run(upTo(303)))
    expect([heard.rows.length, heard.gaps]).toEqual([150, []])
  })
})

it.each([0, 6, 38])('reads FreeEEG32 frames with %d extra bytes', (extraBytes) => {
  const values = [...new Array(93).fill(0), 0, 0x03, 0xe8]
  const { rows } = decode('freeeeg32', Buffer.concat(Array.from({ length: 9 }, (_, k) => frame(k, values, extraBytes))))
  expect(rows.map((row) => row[31])).toEqual(new Array(8).fill(expect.closeTo(37.253)))
})

describe('ThinkGear packets', () => {
  const raw = Buffer.from('aaaa04800200106d', 'hex')

  it('hold signed big-endian counts, among rows of other kinds', () => {
    const mixed = thinkGear(0x02, 0, 0x55, 0x80, 2, 9, 9, 0x83, 3, 0x80, 2, 1, 0x80, 2, 0xff, 0xfe)
    const heard = decode('thinkgear', Buffer.concat([raw, mixed, raw]))
    expect([heard.rows, heard.gaps]).toEqual([[[expect.closeTo(3.516)], [expect.closeTo(-0.439)]], []])
  })

  it.each([
    ['a wrong checksum', Buffer.from('aaaa04800200116d', 'hex')],
    ['a row longer than the payload', thinkGear(0x80, 2, 1)],
    ['nothing left but a sync byte', Buffer.of(0xaa)],
    ['a payload of extension bytes alone', thinkGear(0x55, 0x55)],
  ])('with %s are a gap', (_, bad) => {
    const heard = decode('thinkgear', Buffer.concat([raw, bad, raw, raw]))
    expect([heard.rows.length, heard.gaps]).toEqual([2, [{ atSample: 1, lostSamples: null }]])
  })
})

describeOnRealData('captures from a real Cyton', () => {
  const capture = (name: string) => readFileSync(dataPath('files', name))

  it('decode, all 16 packets once the next has begun', () => {
    const bytes = capture('cyton-16-packets.raw')
    const heard = decode('cyton', Buffer.concat([bytes, Buffer.of(0xa0, 16)]))
    const expected = Array.from({ length: 16 }, (_, k) => int24s([...bytes.subarray(33 * k + 2, 33 * k + 26)]))
    expect([countsOf('cyton', heard), heard.gaps]).toEqual([expected, []])
  })

  it('hold 73 whole packets before a broken end, which costs the last of them and is marked as a gap', () => {
    const bytes = capture('cyton-bad-end.raw')
    expect(decode('cyton', Buffer.concat([bytes.subarray(0, 73 * 33), Buffer.of(0xa0, 73)])).rows).toHaveLength(73)
    const heard = decode('cyton', Buffer.concat([bytes, capture('cyton-16-packets.raw')]))
    expect([heard.rows.length, heard.gaps.map((gap) => gap.atSample)]).toEqual([72 + 15, [72]])
  })

  it('show a 2014 banner, also when it arrives byte by byte', () => {
    const bytes = gunzipSync(capture('cyton-reset-banner.raw.gz'))
    expect(findBanner(bytes.toString('latin1'))).toEqual({ hasDaisy: false, firmware: 1, convertersAnswer: true })
    const sees = bannerWatch()
    expect([...bytes].filter((byte) => sees(Buffer.of(byte)))).toHaveLength(1)
  })
})
