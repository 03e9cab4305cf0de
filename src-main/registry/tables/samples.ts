import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Span } from '@shared/span'
import { type Channel, crop, type Recording, sampleCount } from '../../signal/recording'
import type { Queries, Tables } from '../database/schema'
import { bytesOf } from '../encoding'
import { open, openBytes, type Place, seal, sealBytes } from '../keys/seal'
import { batchesOf } from './pages'
import { packSamples, unpackSamples } from './sample-packing'

/** About a minute of one channel at 250 Hz, so that a view of a long recording reads little else. */
export const PACKED_PART_SAMPLES = 2 ** 14
const FORMAT_1_PART_SAMPLES = 2 ** 17

/** A few milliseconds of reading, after which acquisition gets its turn. Writing gives way after every part. */
const SAMPLES_PER_QUERY = 2 ** 18

/** Part 0. The parts after it hold the channels in order. */
export interface Layout extends Omit<Recording, 'channels'> {
  samples: number
  channels: Omit<Channel, 'microvolts'>[]
  /** Absent from format 1, whose parts are plain 64-bit floats. */
  packedPartSamples?: number
}

/** Channels by their index. A span that reaches past either end is cut there. */
export interface Excerpt {
  channels?: readonly number[]
  span?: Span
}

export interface SampleOwner {
  key: Buffer
  uid: string
  personUid: string
}

const placeOf = ({ uid, personUid }: SampleOwner, part: number): Place => ['a recording', uid, personUid, part]

export async function writeSamples(db: Queries, owner: SampleOwner, recording: Recording): Promise<void> {
  const samples = sampleCount(recording)
  if (recording.channels.some(({ microvolts }) => microvolts.length !== samples)) {
    throw new RangeError('The channels of a recording must have one length.')
  }
  const channels = recording.channels.map(({ name, rangeMicrovolts }) =>
    rangeMicrovolts ? { name, rangeMicrovolts } : { name },
  )
  const layout: Layout = { ...recording, samples, channels, packedPartSamples: PACKED_PART_SAMPLES }
  const sealed = seal(owner.key, placeOf(owner, 0), layout)
  await db.insertInto('samples').values({ recording_uid: owner.uid, part: 0, sealed }).execute()
  const parts = recording.channels.flatMap(({ microvolts }, channel) => partsOf(layout, channel, 0, microvolts))
  for (const batch of batchesOf(parts, SAMPLES_PER_QUERY / PACKED_PART_SAMPLES)) {
    const rows: Tables['samples'][] = []
    for (const { part, values } of batch) {
      const packed = packSamples(values)
      rows.push({ recording_uid: owner.uid, part, sealed: sealBytes(owner.key, placeOf(owner, part), packed) })
      // Packing a whole batch would hold up acquisition for tens of milliseconds.
      await nextTurn()
    }
    await db.insertInto('samples').values(rows).execute()
  }
}

export async function readLayout(db: Queries, owner: SampleOwner): Promise<Layout> {
  return open<Layout>(owner.key, placeOf(owner, 0), (await sealedParts(db, owner, [0])).get(0))
}

export async function readSamples(db: Queries, owner: SampleOwner, excerpt: Excerpt = {}): Promise<Recording> {
  const layout = await readLayout(db, owner)
  const { samples, channels: stored, packedPartSamples, ...rest } = layout
  const partSamples = partSamplesOf(layout)
  const { channels: indices = stored.map((_, index) => index), span = { start: 0, end: samples } } = excerpt
  if (indices.some((index) => !stored[index])) throw new RangeError('The recording has no such channel.')
  const [start, end] = [span.start, span.end].map((sample) => Math.max(0, Math.min(samples, sample)))
  const from = start - (start % partSamples)
  const length = Math.min(samples, Math.ceil(end / partSamples) * partSamples) - from
  const channels = indices.map((index) => ({ ...stored[index], microvolts: new Float64Array(length) }))
  const parts = channels.flatMap(({ microvolts }, at) => partsOf(layout, indices[at], from, microvolts))
  for (const [turn, batch] of batchesOf(parts, Math.ceil(SAMPLES_PER_QUERY / partSamples)).entries()) {
    if (turn > 0) await nextTurn()
    const numbers = batch.map(({ part }) => part)
    const sealed = await sealedParts(db, owner, numbers)
    for (const { part, values } of batch) {
      const bytes = openBytes(owner.key, placeOf(owner, part), sealed.get(part))
      if (packedPartSamples) unpackSamples(bytes, values)
      else bytesOf(values).set(bytes)
    }
  }
  if (!excerpt.span) return { ...rest, channels }
  return {
    ...crop({ ...rest, channels: [] }, { start, end }),
    channels: channels.map((each) => ({ ...each, microvolts: each.microvolts.subarray(start - from, end - from) })),
  }
}

const partSamplesOf = (layout: Layout): number => layout.packedPartSamples ?? FORMAT_1_PART_SAMPLES

/** Views of `microvolts`, which holds a channel from sample `from` on, where a part begins. */
function partsOf(
  layout: Layout,
  channel: number,
  from: number,
  microvolts: Float64Array,
): { part: number; values: Float64Array }[] {
  const size = partSamplesOf(layout)
  const first = 1 + channel * Math.ceil(layout.samples / size) + from / size
  return Array.from({ length: Math.ceil(microvolts.length / size) }, (_, at) => ({
    part: first + at,
    values: microvolts.subarray(at * size, (at + 1) * size),
  }))
}

/** A part that is missing from the answer fails to open, like one that was altered. */
async function sealedParts(db: Queries, { uid }: SampleOwner, parts: number[]): Promise<Map<number, Buffer>> {
  const query = db.selectFrom('samples').select(['part', 'sealed']).where('recording_uid', '=', uid)
  return new Map((await query.where('part', 'in', parts).execute()).map(({ part, sealed }) => [part, sealed]))
}
