import type { Span } from '@shared/span'
import type { PlacedSamples } from './placed-samples'

/** About the shortest burst of muscle that a reader would mark. */
const BURST_SECONDS = 0.5

/** Neighbouring outputs of the muscle filter say nearly the same, so only some are computed. */
const MUSCLE_STRIDE = 3

/** The RMS of fast activity in the loudest half second of a window. */
export function muscleMicrovolts(samples: PlacedSamples, window: Span, taps: Float64Array): number {
  const { kernels, workspace, address, rateHz } = samples
  const length = window.end - window.start - taps.length + 1
  if (length <= 0) return 0
  const count = Math.ceil(length / MUSCLE_STRIDE)
  const outputs = workspace.reserve(count + 1)
  const lastStart = window.end - taps.length
  kernels.filterSymmetric(
    outputs,
    count,
    address,
    window.start,
    MUSCLE_STRIDE,
    lastStart,
    workspace.keep(taps),
    taps.length >> 1,
  )
  const blocks = Math.max(1, Math.round(length / (BURST_SECONDS * rateHz)))
  let loudest = 0
  for (let block = 1, first = 0; block <= blocks; block++) {
    const end = Math.ceil(Math.floor((block * length) / blocks) / MUSCLE_STRIDE)
    const own = outputs + 8 * first
    if (end > first) loudest = Math.max(loudest, kernels.dot(own, own, end - first) / (end - first))
    first = end
  }
  return Math.sqrt(loudest)
}

/** The RMS at one mains frequency: the lesser of two looks, since hum lasts and a burst of muscle does not. */
export function humMicrovolts(samples: PlacedSamples, { start, end }: Span, probe: Float64Array): number {
  const { kernels, workspace, address } = samples
  const length = probe.length / 2
  const room = end - start - length
  if (room < 0) return 0
  let least = Infinity
  for (let look = 1; look <= 3; look += 2) {
    const from = start + ((look * room) >> 2)
    // Measured from the first sample's value, or a Cyton's offset of 50 mV would leak through the taper.
    least = Math.min(least, kernels.powerAlong(address + 8 * from, workspace.keep(probe), length))
  }
  return Math.sqrt(least)
}

/** A spike has an edge up and an edge down; a burst of muscle has dozens. */
const MOST_EDGES_OF_A_SPIKE = 4

/** The largest jump between two samples if it stands alone, as when an electrode pops, and otherwise 0. */
export function loneJumpMicrovolts(samples: Float64Array, { start, end }: Span): number {
  let largest = 0
  for (let at = start + 1; at < end; at++) largest = Math.max(largest, Math.abs(samples[at] - samples[at - 1]))
  let edges = 0
  for (let at = start + 1; at < end; at++) if (Math.abs(samples[at] - samples[at - 1]) > largest / 3) edges++
  return edges <= MOST_EDGES_OF_A_SPIKE ? largest : 0
}
