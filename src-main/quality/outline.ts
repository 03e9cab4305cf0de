import type { Span } from '@shared/span'
import type { PlacedSamples } from './placed-samples'

/** Enough to draw a blink or an alpha wave, and a quarter of the work of 250 Hz. */
const OUTLINE_HZ = 62.5

/** A mean over one cycle of alpha, which removes it. */
const LEVEL_SECONDS = 0.1

/** From a blink's peak to its foot. */
const BLINK_FLANK_SECONDS = 0.16

/** A stretch of one channel without hum or fast activity, at a low rate. */
interface Outline {
  /** Samples of the source for each point. */
  stride: number
  rateHz: number
  count: number
  /** The addresses of the points, and of their running mean. */
  points: number
  level: number
}

/** The slow shape of one window. */
export interface Shape {
  /** The window's points less their straight-line trend, for comparing channels. */
  trace: Float64Array
  slopeMicrovoltsPerSecond: number
  peakMicrovolts: number
  rmsMicrovolts: number
  /** The largest hump that rises and falls again within a blink's time. */
  humpMicrovolts: number
  /** The largest change that comes within about 30 ms and stays. */
  stepMicrovolts: number
  /** The mean change in the same time, against which a step or a hump stands out or does not. */
  rippleMicrovolts: number
}

function outlineOf({ kernels, workspace, address, length, rateHz }: PlacedSamples, taps: Float64Array): Outline {
  const stride = Math.max(1, Math.round(rateHz / OUTLINE_HZ))
  const count = Math.ceil(length / stride)
  const [points, level] = [workspace.reserve(count + 1), workspace.reserve(count)]
  const half = taps.length >> 1
  if (length < taps.length) workspace.zero(points, count)
  else kernels.filterSymmetric(points, count, address, -half, stride, length - taps.length, workspace.keep(taps), half)
  const width = Math.max(1, Math.round((LEVEL_SECONDS * rateHz) / stride))
  kernels.runningMean(level, points, count, Math.min(width, count))
  return { stride, rateHz: rateHz / stride, count, points, level }
}

/** Looks a little past each window's ends, so that a blink or a pop on the border is seen whole. */
export function shapesOf(samples: PlacedSamples, windows: readonly Span[], smoothing: Float64Array): Shape[] {
  const { kernels, workspace, results } = samples
  const { stride, rateHz, count: total, points, level } = outlineOf(samples, smoothing)
  const flank = Math.max(1, Math.round(BLINK_FLANK_SECONDS * rateHz))
  const reach = Math.max(1, Math.round((LEVEL_SECONDS * rateHz) / 2) + 1)
  // The traces share one array, which is far quicker to make than one each. Two windows can share a point.
  const traces = new Float64Array(total + windows.length)
  const placedTraces = workspace.reserve(traces.length)
  let used = 0
  const shapes = windows.map((window): Shape => {
    const start = Math.floor(window.start / stride)
    const count = Math.max(1, Math.floor(window.end / stride) - start)
    kernels.measureTrend(results, placedTraces + 8 * used, points + 8 * start, count)
    kernels.measureEvents(results + 8 * 3, points, level, total, start, start + count, flank, reach)
    return {
      trace: traces.subarray(used, (used += count)),
      slopeMicrovoltsPerSecond: workspace.get(results, 0) * rateHz,
      peakMicrovolts: workspace.get(results, 1),
      rmsMicrovolts: Math.sqrt(workspace.get(results, 2) / count),
      humpMicrovolts: workspace.get(results, 3),
      stepMicrovolts: workspace.get(results, 4),
      rippleMicrovolts: workspace.get(results, 5) / count,
    }
  })
  workspace.readInto(placedTraces, traces.subarray(0, used))
  return shapes
}
