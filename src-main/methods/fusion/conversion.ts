import type { Conversion, Setup } from '../method'
import { featuresOn, layoutOf } from './features'

/** Copies each feature that both setups have, unless it draws on an electrode that is left out. */
export function conversion(from: Setup, to: Setup, leftOut: readonly string[]): Conversion<Float32Array> {
  const unknown = featuresOn(leftOut, to)
  const sources = placesIn(from, to).map((place, at) => (unknown[at] ? -1 : place))
  const row = (values: Float64Array | Float32Array): Float64Array => {
    const converted = new Float64Array(sources.length)
    for (let at = 0; at < sources.length; at++) converted[at] = sources[at] < 0 ? NaN : values[sources[at]]
    return converted
  }
  return { row, template: (template) => new Float32Array(row(template)) }
}

/** Where each feature of `to` lies in a row of `from`, or -1. */
function placesIn(from: Setup, to: Setup): number[] {
  if (from === to) return [...Array(layoutOf(to).length).keys()]
  const idsOf = (setup: Setup): string[] => layoutOf(setup).views.flatMap(({ ids }) => ids)
  const places = new Map(idsOf(from).map((id, at) => [id, at]))
  return idsOf(to).map((id) => places.get(id) ?? -1)
}
