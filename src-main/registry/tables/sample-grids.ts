import { MICROVOLTS_IN } from '@shared/units'

/**
 * The values that a source can give, each with a 32-bit code. A `linear` grid has `code × step + origin`: an
 * amplifier's counts, EDF's integers, or decimals of a fixed length. A `float32` grid has the float whose bits are the
 * code, in the same sum.
 */
export interface Grid {
  kind: 'linear' | 'float32'
  step: number
  origin: number
}

const MOST_DECIMALS = 9

/** In steps. It allows for the rounding of a decimal to binary, and of a change of unit. */
const DECIMAL_TOLERANCE = 1e-3

/** The code of the grid's nearest value to each sample. No code stands for NaN, whose bits arithmetic does not keep. */
export function codesOf(samples: Float64Array, { kind, step, origin }: Grid): Int32Array {
  const codes = new Int32Array(samples.length)
  if (kind === 'linear') {
    for (let at = 0; at < codes.length; at++) codes[at] = Math.floor((samples[at] - origin) / step + 0.5)
  } else {
    const floats = new Float32Array(codes.buffer)
    for (let at = 0; at < codes.length; at++) floats[at] = (samples[at] - origin) / step || 0
  }
  return codes
}

/** Stored samples are corrections to these values, so this arithmetic must never change. */
export function fillFromCodes(values: Float64Array, codes: Int32Array, { kind, step, origin }: Grid): void {
  if (kind === 'linear') {
    for (let at = 0; at < codes.length; at++) values[at] = codes[at] * step + origin
  } else {
    const floats = new Float32Array(codes.buffer, codes.byteOffset, codes.length)
    for (let at = 0; at < codes.length; at++) values[at] = floats[at] * step + origin
  }
}

/** Grids on which the samples may lie, guessed from `probe`, a part of them. A wrong guess only packs badly. */
export function likelyGrids(samples: Float64Array, probe: Float64Array): Grid[] {
  const sorted = probe.filter(Number.isFinite).sort()
  const { smallest: origin, largest } = extremeSizesOf(samples)
  const gap = smallestGap(sorted)
  const range = Math.abs(largest - origin)
  // A difference of neighbours has lost most of its digits, and the whole range has not.
  const countStep = range / Math.round(range / gap)
  const units = [...new Set(Object.values(MICROVOLTS_IN))]
  const grids: Grid[] = [
    { kind: 'linear', step: countStep, origin },
    { kind: 'linear', step: decimalStep(sorted), origin },
    ...units
      .filter((step) => holdsForMost(sorted, (value) => Math.fround(value / step) * step === value))
      .map((step): Grid => ({ kind: 'float32', step, origin: 0 })),
  ]
  return grids.filter(({ step }) => Number.isFinite(step) && step > 0)
}

/** The finite samples nearest to zero and farthest from it. Floats are finest near zero, so a grid starts there. */
function extremeSizesOf(samples: Float64Array): { smallest: number; largest: number } {
  let smallest = samples.find(Number.isFinite) ?? 0
  let largest = smallest
  for (let at = 0; at < samples.length; at++) {
    const size = Math.abs(samples[at])
    if (size < Math.abs(smallest)) smallest = samples[at]
    if (size > Math.abs(largest) && size < Infinity) largest = samples[at]
  }
  return { smallest, largest }
}

function smallestGap(sorted: Float64Array): number {
  let gap = Infinity
  for (let at = 1; at < sorted.length; at++) {
    if (sorted[at] > sorted[at - 1]) gap = Math.min(gap, sorted[at] - sorted[at - 1])
  }
  return gap
}

/** The last decimal place that the values use; the finest, where they use more. */
function decimalStep(values: Float64Array): number {
  let scale = 1
  const isWhole = (value: number): boolean => Math.abs(value * scale - Math.round(value * scale)) < DECIMAL_TOLERANCE
  while (scale < 10 ** MOST_DECIMALS && !holdsForMost(values, isWhole)) scale *= 10
  return 1 / scale
}

/** For all but one in a hundred, since a stray value spoils only its own block. */
function holdsForMost(values: Float64Array, test: (value: number) => boolean): boolean {
  let strays = 0
  return values.every((value) => test(value) || ++strays <= values.length / 100)
}
