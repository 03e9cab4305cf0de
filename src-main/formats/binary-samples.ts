import { Problem } from '@shared/problem'
import { viewOf } from './bytes/reader'
import { recordBlocks, type ByteSource } from './bytes/source'
import type { SignalFile } from './signal-file'

export type Samples = Pick<SignalFile, 'samples' | 'decode' | 'warnings'>

export interface BinaryType {
  bytes: number
  read(view: DataView, at: number, littleEndian: boolean): number
}

export const BINARY_TYPES = {
  int8: { bytes: 1, read: (view, at) => view.getInt8(at) },
  int16: { bytes: 2, read: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, read: (view, at, little) => view.getUint16(at, little) },
  int32: { bytes: 4, read: (view, at, little) => view.getInt32(at, little) },
  int64: { bytes: 8, read: (view, at, little) => Number(view.getBigInt64(at, little)) },
  float32: { bytes: 4, read: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, read: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, BinaryType>

export interface Arrangement {
  channels: number
  /** One whole channel after another, in place of one sample of every channel after another. */
  vectorized: boolean
}

/** A file that holds nothing but samples, as a header beside it describes them. */
export function binarySamples(data: ByteSource, shape: Arrangement, type: BinaryType, littleEndian: boolean): Samples {
  const frameBytes = shape.channels * type.bytes
  const samples = Math.floor(data.size / frameBytes)
  const spare = data.size % frameBytes
  if (spare > 0 && shape.vectorized) {
    throw new Problem(
      'unreadable-file',
      `${data.name} is cut short, so its channels cannot be told apart; copy it again.`,
    )
  }
  const gather = async (start: number, stride: number, offsets: number[], into: Float64Array[]): Promise<void> => {
    let done = 0
    for await (const block of recordBlocks(data, start, stride, into[0].length)) {
      const view = viewOf(block)
      const frames = block.length / stride
      offsets.forEach((offset, index) => {
        const values = into[index]
        for (let i = 0; i < frames; i++) values[done + i] = type.read(view, i * stride + offset, littleEndian)
      })
      done += frames
    }
  }
  const decode: Samples['decode'] = async (channels, { start, end }) => {
    const columns = channels.map(() => new Float64Array(end - start))
    const offsets = channels.map((channel) => channel * type.bytes)
    if (!shape.vectorized) await gather(start * frameBytes, frameBytes, offsets, columns)
    else {
      for (const [index, channel] of channels.entries()) {
        await gather((channel * samples + start) * type.bytes, type.bytes, [0], [columns[index]])
      }
    }
    return columns
  }
  return { samples, decode, warnings: spare > 0 ? [`${data.name} ends inside a sample, which was left out.`] : [] }
}
