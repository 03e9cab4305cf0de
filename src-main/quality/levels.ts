import type { Span } from '@shared/span'
import type { Channel } from '../signal/recording'
import type { PlacedSamples } from './placed-samples'

/** What the raw sample values say about an electrode in one window. */
export interface Levels {
  /** The smallest peak-to-peak of any quarter second. */
  quietestMicrovolts: number
  /** The share of samples at which the amplifier or the file clipped. */
  clippedShare: number
}

const QUIET_SECONDS = 0.25

/** A coarse converter repeats its extremes by chance when the signal is smaller than this. */
const SMALLEST_CLIPPED_SWING_MICROVOLTS = 50

/** A quantised peak can be three or four samples wide. */
const FEWEST_CLIPPED_SAMPLES = 5

/** Files round their range, so the rail is met only this closely, as a share of the range. */
const RAIL_TOLERANCE = 1e-4

/** A plateau at the window's extreme is clipping. One touch of the range is not: files fit it to their largest value. */
export function measureLevels(channel: Channel, samples: PlacedSamples, { start, end }: Span): Levels {
  const { kernels, workspace, results, rateHz } = samples
  const own = samples.address + 8 * start
  kernels.scanLevels(results, own, end - start, Math.max(1, Math.round((end - start) / (QUIET_SECONDS * rateHz))))
  const quietest = workspace.get(results, 0)
  const quietLevel = workspace.get(results, 1)
  const lowest = workspace.get(results, 2)
  const highest = workspace.get(results, 3)
  const repeats = workspace.get(results, 4)
  const mayClip = highest - lowest >= SMALLEST_CLIPPED_SWING_MICROVOLTS && quietest > 0 && repeats > 2
  const rails = mayClip ? [lowest, highest] : isAtRail(channel, quietLevel) ? [quietLevel] : []
  const tolerance = mayClip ? 0 : railTolerance(channel)
  let clipped = 0
  for (const rail of rails) {
    const count = kernels.countNear(own, end - start, rail, tolerance)
    if (count >= FEWEST_CLIPPED_SAMPLES) clipped += count
  }
  return { quietestMicrovolts: quietest, clippedShare: clipped / (end - start) }
}

function railTolerance({ rangeMicrovolts: range }: Channel): number {
  return range ? RAIL_TOLERANCE * (range.high - range.low) : 0
}

function isAtRail(channel: Channel, level: number): boolean {
  const range = channel.rangeMicrovolts
  if (!range || range.high - range.low < SMALLEST_CLIPPED_SWING_MICROVOLTS) return false
  return level <= range.low + railTolerance(channel) || level >= range.high - railTolerance(channel)
}
