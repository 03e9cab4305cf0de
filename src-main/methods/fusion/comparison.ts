import { sum } from '../../signal/statistics'
import type { Layout, PlacedView } from './features'
import type { Whiten, Whitening } from './whitening'

/** How a probe and a template are compared, given the features that both of them know. */
export type Comparison = {
  /** The weights add up to 1. */
  weight: number
  whiten: Whiten
}[]

export function comparisonOf(
  { regions, spectrum }: Layout,
  whitening: Whitening,
  rows: readonly (Float64Array | Float32Array)[],
): Comparison {
  const isKnown = (at: number): boolean => [whitening.centre, ...rows].every((row) => !Number.isNaN(row[at]))
  const knownOf = (view: PlacedView): { view: PlacedView; features: number[] } => ({
    view,
    features: [...view.names.keys()].filter((feature) => isKnown(view.start + feature)),
  })
  const parts = [
    ...regions.map(({ covariance, pairs }) => knownOf(isKnown(covariance.start) ? covariance : pairs)),
    knownOf(spectrum),
  ].filter(({ features }) => features.length > 0)
  const total = sum(parts.map(({ view }) => view.weight))
  return parts.map(({ view, features }) => ({ weight: view.weight / total, whiten: whitening.of(view, features) }))
}
