import { multiplexed } from './eeglab'

const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer).swap32()
const floats = (values: number[]) => Buffer.from(Float32Array.from(values).buffer).swap32()
const tag = (kind: number, type: number, body: Buffer) => Buffer.concat([ints(kind, type, body.length, 0), body])
const block = (kind: number, ...tags: Buffer[]) =>
  Buffer.concat([tag(104, 3, ints(kind)), ...tags, tag(105, 3, ints(kind))])

function channelTag(name: string) {
  const body = Buffer.alloc(96)
  body.writeInt32BE(2, 8)
  floats([1, 1e-6]).copy(body, 12)
  body.writeInt32BE(107, 72)
  body.write(name, 80)
  return tag(203, 30, body)
}

/** A raw FIF file of microvolts at 250 Hz. `skipAfter` buffers are followed by two that were not recorded. */
export function fifBytes(
  signal: Record<string, number[]>,
  { bufferSamples = 250, skipAfter = NaN, annotations = [] as { onset: number; label: string }[] } = {},
) {
  const channels = Object.values(signal)
  const buffers = Array.from({ length: Math.ceil(channels[0].length / bufferSamples) }, (_, at) => [
    ...(at === skipAfter ? [tag(301, 3, ints(2))] : []),
    tag(
      300,
      4,
      floats(multiplexed(channels.map((values) => values.slice(at * bufferSamples, (at + 1) * bufferSamples)))),
    ),
  ])
  const labels = tag(206, 10, Buffer.from(annotations.map(({ label }) => label).join(':')))
  return Buffer.concat([
    tag(100, 31, Buffer.alloc(20)),
    block(
      100,
      block(101, tag(201, 4, floats([250])), ...Object.keys(signal).map(channelTag)),
      block(3810, tag(3568, 4, floats(annotations.map(({ onset }) => onset))), labels),
      block(102, ...buffers.flat()),
    ),
  ])
}
