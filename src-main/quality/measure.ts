import type { Span } from '@shared/span'
import { withKernels } from '../signal/kernels'
import type { Channel } from '../signal/recording'
import { LIMITS } from './checks'
import { humMicrovolts, loneJumpMicrovolts, muscleMicrovolts } from './fast-activity'
import { type Levels, measureLevels } from './levels'
import { type Shape, shapesOf } from './outline'
import { placeSamples } from './placed-samples'
import { shortFiltersAt } from './short-filters'
import type { Stretch } from './windows'

/** Everything that the checks know about one channel in one window. */
export interface Measures {
  seconds: number
  levels: Levels
  shape: Shape
  muscleMicrovolts: number
  spikeMicrovolts: number
  hum50Microvolts: number
  hum60Microvolts: number
}

/** Faster signals are averaged down towards this rate, so that the limits mean the same on every amplifier. */
const WORKING_HZ = 240

/** The measures of each window of a channel, in order of time. */
export function measureChannel(channel: Channel, stretches: readonly Stretch[], sourceHz: number): Measures[] {
  return stretches
    .flatMap((stretch) => measureStretch(channel, stretch, sourceHz))
    .map((measured) => (isFinite(measured) ? measured : nothingIn(measured)))
}

function measureStretch(channel: Channel, stretch: Stretch, sourceHz: number): Measures[] {
  const factor = Math.max(1, Math.floor(sourceHz / WORKING_HZ))
  const filters = shortFiltersAt(sourceHz / factor)
  const source = channel.microvolts.subarray(stretch.start, stretch.end)
  const averaged = averagedDown(source, factor)
  const windows = stretch.windows.map(({ start, end }): Span => ({
    start: start - stretch.start,
    end: end - stretch.start,
  }))
  const parts = windows.map(({ start, end }): Span => ({
    start: Math.floor(start / factor),
    end: Math.ceil(end / factor),
  }))
  return withKernels((kernels, workspace) => {
    const raw = placeSamples(kernels, workspace, source, sourceHz)
    const samples = factor === 1 ? raw : placeSamples(kernels, workspace, averaged, sourceHz / factor)
    return shapesOf(samples, parts, filters.smooth).map((shape, at) => {
      const part = parts[at]
      const muscle = muscleMicrovolts(samples, part, filters.muscle)
      return {
        seconds: (windows[at].end - windows[at].start) / sourceHz,
        levels: measureLevels(channel, raw, windows[at]),
        shape,
        muscleMicrovolts: muscle,
        spikeMicrovolts: muscle > LIMITS.muscleBurst ? loneJumpMicrovolts(averaged, part) : 0,
        hum50Microvolts: humMicrovolts(samples, part, filters.hum[50]),
        hum60Microvolts: humMicrovolts(samples, part, filters.hum[60]),
      }
    })
  })
}

function averagedDown(samples: Float64Array, factor: number): Float64Array {
  if (factor === 1) return samples
  const averaged = new Float64Array(Math.ceil(samples.length / factor))
  for (let point = 0, at = 0; point < averaged.length; point++) {
    const count = Math.min(factor, samples.length - at)
    let sum = 0
    for (const end = at + count; at < end; at++) sum += samples[at]
    averaged[point] = sum / count
  }
  return averaged
}

function isFinite({ levels, shape, muscleMicrovolts, hum50Microvolts, hum60Microvolts }: Measures): boolean {
  const slow = shape.rmsMicrovolts + shape.humpMicrovolts + shape.stepMicrovolts + shape.rippleMicrovolts
  return Number.isFinite(levels.quietestMicrovolts + slow + muscleMicrovolts + hum50Microvolts + hum60Microvolts)
}

/** Samples that are not numbers carry no signal, and are judged as a flat line. */
function nothingIn({ seconds, shape }: Measures): Measures {
  return {
    seconds,
    levels: { quietestMicrovolts: 0, clippedShare: 0 },
    shape: {
      trace: shape.trace.fill(0),
      slopeMicrovoltsPerSecond: 0,
      peakMicrovolts: 0,
      rmsMicrovolts: 0,
      humpMicrovolts: 0,
      stepMicrovolts: 0,
      rippleMicrovolts: 0,
    },
    muscleMicrovolts: 0,
    spikeMicrovolts: 0,
    hum50Microvolts: 0,
    hum60Microvolts: 0,
  }
}
