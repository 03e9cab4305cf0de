import { readRecordingFile } from '@main/formats'
import { bytesOf } from '@main/registry/encoding'
import { newKey, seal, sealBytes } from '@main/registry/keys/seal'
import { mostPackedBytes, packIntegers, unpackIntegers } from '@main/registry/tables/bit-packing'
import { packSamples, unpackSamples } from '@main/registry/tables/sample-packing'
import { readSamples } from '@main/registry/tables/samples'
import { Random } from '@main/signal/random'
import { crop, type Recording } from '@main/signal/recording'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { arithmeticFile, dataPath, describeOnRealData } from '../support/real-data'
import { factsOf, noiseOf, profileOf } from './support/people'
import { KINDS, withTables } from './support/places'
import { newStore, problem } from './support/stores'

/** Fails unless every bit comes back, and answers with the packed size as a share of the plain one. */
function packedShare(samples: Float64Array) {
  const packed = packSamples(samples)
  const unpacked = new Float64Array(samples.length + 1).fill(7).subarray(1)
  unpackSamples(packed, unpacked)
  expect(bytesOf(unpacked).equals(bytesOf(samples))).toBe(true)
  expect(packed.length).toBeLessThanOrEqual(samples.byteLength + 1)
  return packed.length / samples.byteLength
}

function wandering(seed: number, length: number) {
  const random = new Random(`wandering ${seed}`)
  let level = 0
  return new Float64Array(length).map(() => (level = 0.95 * level + random.between(-10, 10)))
}

const CYTON_STEP = 4.5e6 / 24 / (2 ** 23 - 1)
const EDF_GAIN = (412.7 + 388.1) / 65_535

/** What each source makes of a voltage in µV. */
const SOURCES: Record<string, (microvolts: number) => number> = {
  'EDF, with a gain and an offset': (value) => Math.round(value / EDF_GAIN) * EDF_GAIN + (32_768 * EDF_GAIN - 388.1),
  'EDF in millivolts': (value) => (Math.round(value * 10) * 1e-4 + 0.00123) * 1e3,
  "an amplifier's counts": (value) => Math.round(value / CYTON_STEP) * CYTON_STEP,
  'counts with an offset of 30 mV': (value) => Math.round((value + 30_000) / CYTON_STEP) * CYTON_STEP,
  'counts as text of two decimals': (value) => Number((Math.round(value / CYTON_STEP) * CYTON_STEP).toFixed(2)),
  'text of six decimals': (value) => Number(value.toFixed(6)),
  'text in volts': (value) => Number((value / 1e6).toFixed(9)) * 1e6,
  '32-bit floats': (value) => Math.fround(value + 800),
  '32-bit floats in volts': (value) => Math.fround((value + 800) / 1e6) * 1e6,
}

const ODD_VALUES = [NaN, -0, 0, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE]
const anyBits = fc.oneof(
  fc.bigInt(0n, 2n ** 64n - 1n),
  fc.bigInt(1n, 2n ** 52n - 1n).map((payload) => (0x7ffn << 52n) | payload),
  fc.constantFrom(...new BigUint64Array(Float64Array.from(ODD_VALUES).buffer)),
)

describe('packing', () => {
  it('gives back integers of every width', () => {
    const runs = fc.tuple(fc.int32Array({ maxLength: 100, size: 'max' }), fc.integer({ min: 0, max: 31 }))
    const property = fc.property(runs, ([wide, shift]) => {
      const values = wide.map((value) => value >> shift)
      const [bytes, back] = [new Uint8Array(3 + mostPackedBytes(values.length)), new Int32Array(values.length)]
      expect(packIntegers(values, bytes, 3)).toBe(unpackIntegers(bytes, 3, back))
      expect(back).toEqual(values)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  it('gives back any bits', () => {
    const property = fc.property(fc.array(anyBits, { maxLength: 80 }), (bits) => {
      packedShare(new Float64Array(BigUint64Array.from(bits).buffer))
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  it.each(Object.entries(SOURCES))('gives back %s, with any bits among them', (_, source) => {
    const strays = fc.array(fc.tuple(fc.nat(), anyBits), { maxLength: 5 })
    const property = fc.property(fc.nat(), fc.integer({ min: 1, max: 3000 }), strays, (seed, length, planted) => {
      const samples = wandering(seed, length).map(source)
      for (const [at, bits] of planted) new BigUint64Array(samples.buffer)[at % length] = bits
      packedShare(samples)
    })
    fc.assert(property, { seed: 1, numRuns: 40 })
  })

  it.each(Object.entries(SOURCES))('halves %s, even after a flat start and with a NaN', (_, source) => {
    const samples = wandering(1, 2500).fill(3, 0, 200).map(source)
    samples[1000] = NaN
    expect(packedShare(samples)).toBeLessThan(0.5)
  })

  it('keeps next to nothing of a flat channel, and leaves arbitrary floats as they are', () => {
    expect(packedShare(new Float64Array(2500).fill(187_500.022))).toBeLessThan(0.02)
    const random = new Random('bits')
    const words = new Uint32Array(5000).map(() => random.between(0, 2 ** 32))
    expect(packSamples(new Float64Array(words.buffer)).subarray(1).equals(bytesOf(words))).toBe(true)
  })

  it('reads parts as they were first written', () => {
    const values = Array.from({ length: 24 }, (_, at) => (((at * at) % 37) - 9) / 10)
    const unpacked = (base64: string) => {
      const samples = new Float64Array(values.length)
      unpackSamples(Buffer.from(base64, 'base64'), samples)
      return [...samples]
    }
    const linear =
      'AZqZmZmZmbk/AAAAAAAAAABnjCu/3xDGvu/MKL9VbCC+sxdSvgKKWL7O6689f5oxPQaRYCiOZL1aJAyM8T2oYlCAtGYBkLRMAA=='
    const float32 =
      'AgAAAAAAAPA/AAAAAAAAAAAe0Na7AJX5PVoNgDw9+DK7022fPhlftr3blt2+l7P0vCAzMzOBMTMzAJmZmQAAAACCZmZmfjQzMwEAAMAAZWYmA4E5qik45CThK5phuLCw2BU4j8okyJRxA68Bn1MbIBaYV24HpzvyhUpWiygaZB3jBaTSKk6cSHg3UIAzecJ3j4oAAA=='
    expect(unpacked(linear)).toEqual(values)
    expect(unpacked(float32)).toEqual(values.map(Math.fround))
  })
})

describeOnRealData('packing real EEG', () => {
  const files = ['biosemi-status.bdf', 'muselsl.csv', 'openbci-gui-v4.txt', 'openbci-gui-v6.txt', 'test.vhdr']
  it.each([arithmeticFile(1, 'baseline'), ...files.map((name) => dataPath('files', name))])(
    'halves file %#, and changes no bit',
    async (path) => {
      const { channels } = (await readRecordingFile(path)).recording
      const shares = channels.map(({ microvolts }) => packedShare(microvolts.subarray(0, 2500)))
      expect(shares.reduce((a, b) => a + b) / shares.length).toBeLessThan(0.5)
    },
  )
})

describe.each(KINDS)('stored samples in %s', (kind) => {
  const SAMPLES = 140_000
  const noise = noiseOf('long', SAMPLES)
  const long: Recording = {
    ...noise,
    channels: [noise.channels[0], { name: 'C4', microvolts: noise.channels[1].microvolts.map(Math.round) }],
  }
  const EXCERPTS = [
    { channels: [1], span: { start: 5, end: 200 } },
    { channels: [1, 0], span: { start: 2 ** 17 - 3, end: 2 ** 17 + 3 } },
    { channels: [0], span: { start: SAMPLES - 10, end: SAMPLES + 2 ** 18 } },
  ]
  const expected = ({ channels, span }: (typeof EXCERPTS)[number]) =>
    crop({ ...long, channels: channels.map((index) => long.channels[index]) }, span)

  it('reads an excerpt from its own parts alone, and finds damage in any that it reads', async () => {
    const { registry, location } = await newStore(kind)
    const { uid } = await registry.recordings.add((await registry.people.add(profileOf('ada'))).uid, factsOf(), long)
    await withTables(location, (db) => db.deleteFrom('samples').where('part', '=', 3).execute())
    for (const excerpt of EXCERPTS) expect(await registry.recordings.samples(uid, excerpt)).toEqual(expected(excerpt))
    for (const excerpt of [undefined, { span: { start: 40_000, end: 40_001 } }]) {
      await expect(registry.recordings.samples(uid, excerpt)).rejects.toMatchObject(problem('store-damaged'))
    }
  })

  it('reads the rows of format 1, whole and in excerpts', async () => {
    const { location } = await newStore(kind)
    const owner = { key: newKey(), uid: 'recording', personUid: 'person' }
    const placeOf = (part: number) => ['a recording', owner.uid, owner.personUid, part] as const
    const channels = [{ name: 'C3', rangeMicrovolts: long.channels[0].rangeMicrovolts }, { name: 'C4' }]
    const parts = long.channels.flatMap(({ microvolts }) => [
      microvolts.subarray(0, 2 ** 17),
      microvolts.subarray(2 ** 17),
    ])
    const rows = [
      seal(owner.key, placeOf(0), { ...long, samples: SAMPLES, channels }),
      ...parts.map((values, at) => sealBytes(owner.key, placeOf(at + 1), bytesOf(values))),
    ].map((sealed, part) => ({ recording_uid: owner.uid, part, sealed }))
    await withTables(location, async (db) => {
      await db.insertInto('samples').values(rows).execute()
      const whole = await readSamples(db, owner)
      const same = whole.channels.map(({ microvolts }, at) =>
        bytesOf(microvolts).equals(bytesOf(long.channels[at].microvolts)),
      )
      expect(same).toEqual([true, true])
      for (const excerpt of EXCERPTS) expect(await readSamples(db, owner, excerpt)).toEqual(expected(excerpt))
    })
  })
})
