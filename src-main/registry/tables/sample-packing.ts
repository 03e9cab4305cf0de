import { bytesOf } from '../encoding'
import { mostPackedBytes, packIntegers, unpackIntegers } from './bit-packing'
import { addPrediction, fitPredictor, PREDICTION_ORDER, subtractPrediction } from './linear-prediction'
import { codesOf, fillFromCodes, type Grid, likelyGrids } from './sample-grids'

/** By the first byte of a packed part. */
const KINDS = ['raw', 'linear', 'float32'] as const
const [STEP_AT, ORIGIN_AT, WEIGHTS_AT] = [1, 9, 17]
const HEADER_BYTES = WEIGHTS_AT + 4 * PREDICTION_ORDER

const PROBE_RUNS = 8
const PROBE_RUN_SAMPLES = 128

/**
 * Samples in fewer bytes, bit for bit. The header has the kind of grid, its step and origin, and a predictor's weights.
 * Three runs of integers follow: how far each change of the code is from its prediction, then what must be added to the
 * low and to the high 32 bits of the grid's value to give the sample's. Where that saves nothing, the 64-bit floats
 * follow the kind `raw`.
 */
export function packSamples(samples: Float64Array): Buffer {
  const probe = probeOf(samples)
  const [best] = likelyGrids(samples, probe)
    .map((grid) => ({ grid, bytes: packOnGrid(probe, grid).length }))
    .filter(({ bytes }) => bytes < probe.byteLength)
    .sort((a, b) => a.bytes - b.bytes)
  const packed = best && packOnGrid(samples, best.grid)
  if (packed && packed.length < samples.byteLength) return packed
  return Buffer.concat([Buffer.of(KINDS.indexOf('raw')), bytesOf(samples)])
}

/** `samples` must be as long as those that were packed. */
export function unpackSamples(bytes: Buffer, samples: Float64Array): void {
  const kind = KINDS[bytes[0]]
  if (kind === 'raw') return bytesOf(samples).set(bytes.subarray(1))
  const integers = new Int32Array(samples.length)
  let offset = unpackIntegers(bytes, HEADER_BYTES, integers)
  addPrediction(integers, new Float32Array(new Uint8Array(bytes.subarray(WEIGHTS_AT, HEADER_BYTES)).buffer))
  for (let at = 1; at < integers.length; at++) integers[at] += integers[at - 1]
  fillFromCodes(samples, integers, { kind, step: bytes.readDoubleLE(STEP_AT), origin: bytes.readDoubleLE(ORIGIN_AT) })
  const words = wordsOf(samples)
  for (const half of [0, 1]) {
    offset = unpackIntegers(bytes, offset, integers)
    for (let at = 0; at < integers.length; at++) words[2 * at + half] += integers[at]
  }
}

function packOnGrid(samples: Float64Array, grid: Grid): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES + 3 * mostPackedBytes(samples.length))
  bytes[0] = KINDS.indexOf(grid.kind)
  bytes.writeDoubleLE(grid.step, STEP_AT)
  bytes.writeDoubleLE(grid.origin, ORIGIN_AT)
  const integers = codesOf(samples, grid)
  const onGrid = new Float64Array(samples.length)
  fillFromCodes(onGrid, integers, grid)
  for (let at = integers.length - 1; at > 0; at--) integers[at] -= integers[at - 1]
  const weights = fitPredictor(integers)
  bytes.set(bytesOf(weights), WEIGHTS_AT)
  subtractPrediction(integers, weights)
  let offset = packIntegers(integers, bytes, HEADER_BYTES)
  const [words, gridWords] = [wordsOf(samples), wordsOf(onGrid)]
  for (const half of [0, 1]) {
    for (let at = 0; at < integers.length; at++) integers[at] = words[2 * at + half] - gridWords[2 * at + half]
    offset = packIntegers(integers, bytes, offset)
  }
  return bytes.subarray(0, offset)
}

function wordsOf({ buffer, byteOffset, length }: Float64Array): Int32Array {
  return new Int32Array(buffer, byteOffset, 2 * length)
}

/** Runs from all over, so that a flat start does not mislead, and neighbours are still close. */
function probeOf(samples: Float64Array): Float64Array {
  if (samples.length <= PROBE_RUNS * PROBE_RUN_SAMPLES) return samples
  const probe = new Float64Array(PROBE_RUNS * PROBE_RUN_SAMPLES)
  for (let run = 0; run < PROBE_RUNS; run++) {
    const start = Math.floor((run * samples.length) / PROBE_RUNS)
    probe.set(samples.subarray(start, start + PROBE_RUN_SAMPLES), run * PROBE_RUN_SAMPLES)
  }
  return probe
}
