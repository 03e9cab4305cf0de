import { isUtf8 } from 'node:buffer'
import { Problem } from '@shared/problem'
import type { Gap, Marker } from '../../signal/recording'
import { BINARY_TYPES, type BinaryType } from '../binary-samples'
import { viewOf } from '../bytes/reader'
import { checkChannelCount, MAX_MARKERS } from '../limits'
import { badField } from '../refusals'
import { triggerWatcher } from '../triggers'
import { BLOCK, TAG, type Tag } from './tags'

export interface FifChannel {
  name: string
  kind: number
  unit: number
  /** How many of its unit one stored step is. */
  calibration: number
}

const TYPES: Partial<Record<number, BinaryType>> = {
  2: BINARY_TYPES.int16,
  3: BINARY_TYPES.int32,
  4: BINARY_TYPES.float32,
  5: BINARY_TYPES.float64,
  16: BINARY_TYPES.int16,
}
const RAW_BLOCKS: readonly (number | undefined)[] = [BLOCK.raw, BLOCK.continuous, BLOCK.shielded]
const STIMULUS_KIND = 3
const NEXT_FILE_ROLE = 2
/** Beside the EEG there may be the sensors of an MEG. */
const MOST_OTHER_CHANNELS = 1024
const MAX_FACT_BYTES = 64 * 1024 ** 2

export const holdsSamples = ({ kind, block }: Tag): boolean => kind === TAG.buffer && RAW_BLOCKS.includes(block)

/** How a buffer stores its values, and how many samples of all channels it holds. */
export function shapeOf(fileName: string, tag: Tag, channels: number): { type: BinaryType; samples: number } {
  const type = TYPES[tag.type]
  if (!type) throw badField(fileName, 'type of its samples', String(tag.type))
  const samples = tag.size / (type.bytes * channels)
  if (!Number.isInteger(samples)) throw badField(fileName, 'number of channels', String(channels))
  return { type, samples }
}

function channelOf(bytes: Buffer): FifChannel {
  return {
    name: bytes.toString('utf8', 80, 96).replace(/\0.*/s, ''),
    kind: bytes.readInt32BE(8),
    unit: bytes.readInt32BE(72),
    calibration: bytes.readFloatBE(12) * bytes.readFloatBE(16),
  }
}

/** What one pass over the tags of a raw FIF file gathers. A RangeError means a damaged file. */
export class FifContents {
  rateHz = NaN
  /** In Unix seconds. */
  startSeconds = NaN
  /** The tick of the first sample, counted from when the amplifier started. */
  firstSample = 0
  samples = 0
  continued = false
  readonly channels: FifChannel[] = []
  readonly longNames: string[] = []
  badNames: string[] = []
  badNumbers: number[] = []
  readonly gaps: Gap[] = []
  readonly triggers: Marker[] = []
  readonly annotations = { onsets: [] as number[], ends: [] as number[], labels: [] as string[], originSeconds: NaN }

  private skipped = { buffers: 0, samples: 0 }
  private stimuli?: { index: number; watch: ReturnType<typeof triggerWatcher> }[]

  constructor(private readonly fileName: string) {}

  async add(tag: Tag): Promise<void> {
    const { kind, block } = tag
    if (block === BLOCK.epochs || block === BLOCK.evoked) {
      throw new Problem(
        'unreadable-file',
        `${this.fileName} holds ${block === BLOCK.epochs ? 'epochs' : 'averages'}, and FIF is read only as raw ` +
          'signal; choose the raw file that they were made from.',
      )
    }
    if (holdsSamples(tag)) await this.addBuffer(tag)
    else if (tag.size > MAX_FACT_BYTES) return
    else if (RAW_BLOCKS.includes(block)) await this.addTiming(tag)
    else if (block === BLOCK.info) await this.addInfo(tag)
    else if (block === BLOCK.annotations) await this.addAnnotations(tag)
    else if (block === BLOCK.badChannels && kind === TAG.channelNames) this.badNames = await listIn(tag)
    else if (block === BLOCK.channel && kind === TAG.longChannelName) this.longNames.push(await textIn(tag))
    else if (block === BLOCK.reference && kind === TAG.referenceRole) {
      this.continued ||= (await numbersIn(tag))[0] === NEXT_FILE_ROLE
    }
  }

  private async addInfo(tag: Tag): Promise<void> {
    if (tag.kind === TAG.rate) [this.rateHz] = await numbersIn(tag)
    else if (tag.kind === TAG.date) this.startSeconds = await secondsIn(tag)
    else if (tag.kind === TAG.badChannelNumbers) this.badNumbers = await numbersIn(tag)
    else if (tag.kind === TAG.channel) {
      if (this.samples > 0) throw new RangeError('A channel is described after the samples.')
      const count = this.channels.push(channelOf(await tag.read()))
      if (count > MOST_OTHER_CHANNELS) checkChannelCount(this.fileName, count)
    }
  }

  private async addAnnotations(tag: Tag): Promise<void> {
    if (tag.kind === TAG.onsets) this.annotations.onsets = await numbersIn(tag)
    else if (tag.kind === TAG.ends) this.annotations.ends = await numbersIn(tag)
    else if (tag.kind === TAG.comment) this.annotations.labels = await listIn(tag)
    else if (tag.kind === TAG.date) this.annotations.originSeconds = await secondsIn(tag)
  }

  private async addTiming(tag: Tag): Promise<void> {
    const count = async (): Promise<number> => Math.max(0, Math.round((await numbersIn(tag))[0]) || 0)
    if (tag.kind === TAG.firstSample) this.firstSample = Math.round((await numbersIn(tag))[0]) || 0
    else if (tag.kind === TAG.skippedBuffers) this.skipped.buffers += await count()
    else if (tag.kind === TAG.skippedSamples) this.skipped.samples += await count()
  }

  private async addBuffer(tag: Tag): Promise<void> {
    const { channels } = this
    const { type, samples } = shapeOf(this.fileName, tag, channels.length)
    const lostSamples = this.skipped.buffers * samples + this.skipped.samples
    this.skipped = { buffers: 0, samples: 0 }
    if (this.samples === 0) this.firstSample += lostSamples
    else if (lostSamples > 0) this.gaps.push({ atSample: this.samples, lostSamples, kind: 'lost' })

    this.stimuli ??= stimulusChannels(channels).map((index) => ({ index, watch: triggerWatcher(this.triggers) }))
    const view = this.stimuli.length > 0 ? viewOf(await tag.read()) : null
    for (let i = 0; view && i < samples; i++) {
      for (const { index, watch } of this.stimuli) {
        const stored = type.read(view, (i * channels.length + index) * type.bytes, false)
        watch(Math.round(stored * channels[index].calibration), this.samples + i)
      }
    }
    this.samples += samples
  }
}

/** Neuromag sums its trigger lines in one channel, and the others then repeat it bit by bit. */
function stimulusChannels(channels: readonly FifChannel[]): number[] {
  const all = [...channels.keys()].filter((index) => channels[index].kind === STIMULUS_KIND)
  const sum = all.find((index) => /^STI ?(101|014)$/.test(channels[index].name))
  return sum === undefined ? all : [sum]
}

async function numbersIn(tag: Tag): Promise<number[]> {
  const type = TYPES[tag.type]
  if (!type) throw new RangeError(`Type ${tag.type} holds no numbers.`)
  const view = viewOf(await tag.read())
  const length = Math.min(MAX_MARKERS, tag.size / type.bytes)
  return Array.from({ length }, (_, index) => type.read(view, index * type.bytes, false))
}

/** A time is seconds and microseconds. */
async function secondsIn(tag: Tag): Promise<number> {
  const [seconds, microseconds = 0] = await numbersIn(tag)
  return seconds + microseconds / 1e6
}

/** The format asks for Latin-1, and MNE has written UTF-8 too. */
async function textIn(tag: Tag): Promise<string> {
  const bytes = await tag.read()
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')
}

/** Colons part the items, so MNE spells out one that is inside an item. */
async function listIn(tag: Tag): Promise<string[]> {
  return (await textIn(tag)).split(':', MAX_MARKERS).map((item) => item.replaceAll('{COLON}', ':'))
}
