import { isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { Marker } from '../../signal/recording'
import { viewOf } from '../bytes/reader'
import type { ByteSource } from '../bytes/source'
import { isTriggerLabel } from '../labels'
import { checkValueCount, MAX_MARKERS } from '../limits'
import { GrowingColumn } from '../text/growing-column'
import { triggerWatcher } from '../triggers'
import { CHUNK, forEachChunk, samplesIn, stringsAt } from './chunks'
import type { ClockOffset } from './clock'
import { startTimeIn, streamHeaderIn, type StreamHeader } from './headers'

const MAX_STREAMS = 256
/** A marker has a value or a few. */
const MOST_MARKER_CHANNELS = 16

/** By its type; or by its labels, where the type is one that says nothing. */
function roleOf({ type, name, format, rateHz, channels, channelCount }: StreamHeader): Stream['role'] {
  if (format === 'string' || /marker|event|trigger|stim/i.test(type)) {
    return channelCount <= MOST_MARKER_CHANNELS && (format !== 'string' || rateHz === 0 || /marker|event/i.test(type))
      ? 'markers'
      : 'other'
  }
  if (/quality|imped/i.test(`${type} ${name}`) || /power|fft/i.test(type)) return 'other'
  const vague = /^(|signal|data|raw|other|unknown)$/i.test(type)
  const placed = channels.some(({ label }) => isScalpElectrode(label))
  return /^(raw[ _-]?)?e[ex]g/i.test(type) || (vague && (placed || /eeg/i.test(name))) ? 'eeg' : 'other'
}

/** One stream of a file, with its times and markers but not its signal. */
export class Stream {
  readonly role: 'eeg' | 'markers' | 'other'
  readonly stamps = new GrowingColumn()
  readonly offsets: ClockOffset[] = []
  /** At samples of this stream. */
  readonly markers: Marker[] = []

  private last = 0
  private readonly triggers: { channel: number; watch: ReturnType<typeof triggerWatcher> }[]

  constructor(
    readonly id: number,
    readonly header: StreamHeader,
  ) {
    this.role = roleOf(header)
    const channels =
      this.role === 'markers'
        ? [...Array(header.channelCount).keys()]
        : header.channels.flatMap(({ label, type }, at) => (isTriggerLabel(label) || isTriggerLabel(type) ? [at] : []))
    this.triggers = channels
      .filter((channel) => channel < header.channelCount)
      .map((channel) => ({ channel, watch: triggerWatcher(this.markers) }))
  }

  addSamples(content: Buffer): void {
    const { channelCount, format, rateHz } = this.header
    const { stamps, starts } = samplesIn(content, channelCount, format)
    const view = viewOf(content)
    const mark = (values: readonly (string | number)[], atSample: number): void => {
      const label = values
        .join(' ')
        .replace(/\p{Cc}/gu, ' ')
        .trim()
      if (label && this.markers.length < MAX_MARKERS) this.markers.push({ atSample, label })
    }
    starts.forEach((start, i) => {
      const atSample = this.stamps.length
      this.stamps.push((this.last = Number.isFinite(stamps[i]) ? stamps[i] : this.last + (rateHz > 0 ? 1 / rateHz : 0)))
      if (format === 'string') return mark(stringsAt(content, start, channelCount).texts, atSample)
      const codes = this.triggers.map(({ channel }) => format.read(view, start + channel * format.bytes, true))
      // Each sample of an irregular stream is an event. A regular one holds its code, and rests at 0 or -1.
      if (rateHz > 0) this.triggers.forEach(({ watch }, at) => watch(Math.max(0, codes[at]), atSample))
      else mark(codes, atSample)
    })
  }
}

/** One pass over a file for all but the signal itself. */
export async function readStreams(
  source: ByteSource,
): Promise<{ streams: Stream[]; startedAt: string | null; warnings: string[] }> {
  const streams = new Map<number, Stream>()
  let startedAt: string | null = null
  let [stamps, unreadHeaders] = [0, 0]
  const unreadBytes = await forEachChunk(source, (tag, content) => {
    if (tag === CHUNK.fileHeader) startedAt ??= startTimeIn(content)
    if (tag < CHUNK.streamHeader || tag > CHUNK.clockOffset) return
    const id = content.readUInt32LE(0)
    const stream = streams.get(id)
    if (tag === CHUNK.streamHeader && !stream) {
      if (streams.size + unreadHeaders >= MAX_STREAMS) {
        throw new Problem('too-large', `${source.name} has over ${MAX_STREAMS} streams; save it again with fewer.`)
      }
      const header = streamHeaderIn(content.subarray(4))
      if (header) streams.set(id, new Stream(id, header))
      else unreadHeaders++
    }
    if (!stream || stream.role === 'other') return
    if (tag === CHUNK.samples) {
      stamps -= stream.stamps.length
      stream.addSamples(content)
      checkValueCount(source.name, (stamps += stream.stamps.length))
    } else if (tag === CHUNK.clockOffset && stream.offsets.length < MAX_MARKERS) {
      const [time, value] = [content.readDoubleLE(4), content.readDoubleLE(12)]
      if (Number.isFinite(time + value)) stream.offsets.push({ time, value })
    }
  })
  const warnings = [
    ...(unreadBytes > 0 ? [`The file is cut short or damaged, and its last ${unreadBytes} bytes were not read.`] : []),
    ...(unreadHeaders > 0 ? [`Streams whose header is damaged were left out (${unreadHeaders}).`] : []),
  ]
  return { streams: [...streams.values()], startedAt, warnings }
}
