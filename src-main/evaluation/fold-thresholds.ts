import type { Thresholds } from '@shared/matching'
import type { Basis, Gallery } from '../matching'

export type ThresholdsOf = (kind: 'verify' | 'identify', basis: Basis) => Thresholds

/** The thresholds of a gallery that no longer changes. Thousands of decisions ask for the same few. */
export function foldThresholds(gallery: Gallery, fmr: number): ThresholdsOf {
  const known = new Map<string, Thresholds>()
  return (kind, basis) => {
    const key = `${kind} ${basis.trials} ${basis.leftOut.join()}`
    let thresholds = known.get(key)
    if (!thresholds) known.set(key, (thresholds = gallery.thresholds(fmr, kind, basis)))
    return thresholds
  }
}
