import type { Conversion, Setup } from '../method'
import { featuresOn, layoutOf } from './features'

/** Copies each feature that both setups have, unless it draws on an electrode that is left out. */
export function conversion(from: Setup, to: Setup, leftOut: readonly string[]): Conversion<Float32Array> {
  const idsOf = (setup: Setup): string[] => layoutOf(setup).views.flatMap(({ ids }) => ids)
  const places = from === to ? null : new Map(idsOf(from).map((id, at) => [id, at]))
  const unknown = featuresOn(leftOut, to)
  const sources = idsOf(to).map((id, at) => (unknown[at] ? -1 : places ? (places.get(id) ?? -1) : at))
  const row = (values: Float64Array | Float32Array): Float64Array => {
    const converted = new Float64Array(sources.length)
    for (let at = 0; at < sources.length; at++) converted[at] = sources[at] < 0 ? NaN : values[sources[at]]
    return converted
  }
  return { row, template: (template) => new Float32Array(row(template)) }
}
