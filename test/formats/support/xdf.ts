export interface TestStream {
  name?: string
  type: string
  format: 'int16' | 'float32' | 'double64' | 'string'
  rateHz: number
  /** The XML inside each channel's element. */
  channels?: string[]
  /** Null leaves a stamp to be deduced. */
  stamps: (number | null)[]
  samples: (number | string)[][]
  offsets?: [time: number, value: number][]
}

const ARRAYS = { int16: Int16Array, float32: Float32Array, double64: Float64Array }
const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer)
const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer)
const count = (value: number) => (value < 256 ? Buffer.of(1, value) : Buffer.concat([Buffer.of(4), word(value)]))
const counted = (bytes: Buffer) => Buffer.concat([count(bytes.length), bytes])
const chunk = (tag: number, ...parts: Buffer[]) => counted(Buffer.concat([Buffer.of(tag, 0), ...parts]))
const xml = (inner: string) => Buffer.from(`<?xml version="1.0"?><info>${inner}</info>`)

/** Microvolts at 250 Hz from time 0, with only the first sample stamped. */
export function eegStream(signal: Record<string, number[]>, more: Partial<TestStream> = {}): TestStream {
  const channels = Object.values(signal)
  return {
    type: 'EEG',
    format: 'float32',
    rateHz: 250,
    channels: Object.keys(signal).map((label) => `<label>${label}</label><unit>microvolts</unit>`),
    stamps: channels[0].map((_, i) => (i === 0 ? 0 : null)),
    samples: channels[0].map((_, i) => channels.map((values) => values[i])),
    ...more,
  }
}

export function xdfBytes(streams: TestStream[], chunkSamples = 16) {
  const headers = streams.map(({ name = 'a', type, format, rateHz, channels = [], samples }, id) => {
    const facts = { name, type, channel_count: samples[0].length, nominal_srate: rateHz, channel_format: format }
    const desc = `<desc><channels>${channels.map((inner) => `<channel>${inner}</channel>`).join('')}</channels></desc>`
    return chunk(
      2,
      word(id),
      xml(
        Object.entries(facts)
          .map(([key, value]) => `<${key}>${value}</${key}>`)
          .join('') + desc,
      ),
    )
  })
  const bodies = streams.flatMap(({ format, stamps, samples, offsets = [] }, id) => {
    const encoded = samples.map((values, i) =>
      Buffer.concat([
        stamps[i] === null ? Buffer.of(0) : Buffer.concat([Buffer.of(8), doubles(stamps[i])]),
        ...(format === 'string'
          ? values.map((text) => counted(Buffer.from(String(text))))
          : [Buffer.from(new ARRAYS[format](values.map(Number)).buffer)]),
      ]),
    )
    const chunks = Array.from({ length: Math.ceil(encoded.length / chunkSamples) }, (_, at) => {
      const part = encoded.slice(at * chunkSamples, (at + 1) * chunkSamples)
      return chunk(3, word(id), count(part.length), ...part)
    })
    return [...chunks, ...offsets.map((offset) => chunk(4, word(id), doubles(...offset)))]
  })
  const fileHeader = chunk(1, xml('<version>1.0</version><datetime>2026-03-02T10:07:00+0100</datetime>'))
  return Buffer.concat([Buffer.from('XDF:'), fileHeader, ...headers, ...bodies])
}
