import type { Layout } from './layout'
import type { Outline } from './outline'
import { plainLayout } from './plain-layout'

/** OpenViBE heads its time with the rate, as `Time:128Hz`, and lists each block's events with their own times. */
export function openVibeLayout(outline: Outline): Layout | null {
  const at = (heading: RegExp): number => outline.header?.findIndex((cell) => heading.test(cell)) ?? -1
  const [time, ids, dates] = [/^time:\s*\d+\s*hz$/i, /^event[ _]?id$/i, /^event[ _]?date$/i].map(at)
  if (time < 0) return null
  const plain = plainLayout(outline)
  return {
    ...plain,
    format: 'OpenViBE',
    clock: { column: time, unitSeconds: 1, exact: true },
    markerColumns: plain.markerColumns.filter((column) => column !== ids || dates < 0),
    datedMarkers: ids >= 0 && dates >= 0 ? { labelsColumn: ids, timesColumn: dates } : undefined,
  }
}
