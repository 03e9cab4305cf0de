import type { Marker } from '../signal/recording'
import { MAX_MARKERS } from './limits'

/** Turns the values of a trigger channel into markers: one where a code begins, however long it is held. */
export function triggerWatcher(markers: Marker[]): (code: number, atSample: number) => void {
  let last: number | undefined
  return (code, atSample) => {
    const begins = code !== 0 && code !== (last ?? code) && Number.isFinite(code)
    if (begins && markers.length < MAX_MARKERS) markers.push({ atSample, label: String(code) })
    last = code
  }
}
