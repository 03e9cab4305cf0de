import { type Allocate, allocateNew } from '../scratch'
import { runCascade } from './cascade'
import { settledState, type Section } from './section'

/**
 * Zero-phase filtering, equal to SciPy's `sosfiltfilt`: each end is extended by its point reflection, and each pass
 * starts settled. Input shorter than SciPy's padding is padded as far as it reaches.
 */
export function filterBothWays(
  sections: readonly Section[],
  x: Float64Array,
  allocate: Allocate = allocateNew,
): Float64Array {
  if (x.length === 0) return new Float64Array(0)
  const last = x.length - 1
  const padding = Math.min(paddingSamples(sections), last)
  const padded = allocate(x.length + 2 * padding)
  padded.set(x, padding)
  for (let step = 1; step <= padding; step++) {
    padded[padding - step] = 2 * x[0] - x[step]
    padded[padding + last + step] = 2 * x[last] - x[last - step]
  }
  runCascade(sections, settledState(sections, padded[0]), padded)
  runCascade(sections, settledState(sections, padded[padded.length - 1]), padded, 'backwards')
  return padded.subarray(padding, padding + x.length)
}

function paddingSamples(sections: readonly Section[]): number {
  const firstOrder = Math.min(
    sections.filter(({ b2 }) => b2 === 0).length,
    sections.filter(({ a2 }) => a2 === 0).length,
  )
  return 3 * (2 * sections.length + 1 - firstOrder)
}
