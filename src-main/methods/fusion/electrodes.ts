import { electrodeKey } from '@shared/electrodes'
import { frontToBack, placeOf } from '@shared/scalp'

const TEN_TWENTY = 'FP1 FP2 F7 F3 FZ F4 F8 T7 C3 CZ C4 T8 P7 P3 PZ P4 P8 O1 O2'.split(' ')

/** A covariance grows with the square of its electrodes, and neighbours tell the most, so large caps go by region. */
const REGION_SIZE = 6
const LARGEST_SINGLE_REGION = 8
const MOST_REGIONS = 3

/** With fewer electrodes than this behind the forehead, the forehead is needed despite its faults. */
const FEWEST_WITHOUT_FOREHEAD = 4

/** At most 19 electrodes, those of the 10-20 system first, from front to back. This bounds the feature dimension. */
export function chooseElectrodes(available: readonly string[]): string[] {
  const placed = available.filter(placeOf).sort(frontToBack)
  const ordered = [...placed, ...available.filter((name) => !placeOf(name))]
  if (ordered.length <= TEN_TWENTY.length) return ordered
  const standard = ordered.filter((name) => TEN_TWENTY.includes(electrodeKey(name)))
  const others = (placed.length >= TEN_TWENTY.length ? placed : ordered).filter((name) => !standard.includes(name))
  const lacking = TEN_TWENTY.length - standard.length
  const fill = Array.from({ length: lacking }, (_, i) => others[Math.floor(((i + 0.5) * others.length) / lacking)])
  return ordered.filter((name) => standard.includes(name) || fill.includes(name))
}

/**
 * The groups of electrodes whose covariances are taken, as positions in `electrodes`. Fp1 and Fp2 stay out where
 * they can: eyes and forehead muscle rule them, and one such electrode spoils every entry of a matrix logarithm.
 */
export function regionsOf(electrodes: readonly string[]): number[][] {
  const all = [...electrodes.keys()]
  const behind = all.filter((index) => !electrodeKey(electrodes[index]).startsWith('FP'))
  const used = behind.length >= FEWEST_WITHOUT_FOREHEAD ? behind : all
  if (used.length <= LARGEST_SINGLE_REGION) return [used]
  const count = Math.min(MOST_REGIONS, Math.ceil(used.length / REGION_SIZE))
  const size = Math.max(REGION_SIZE, Math.ceil(used.length / count))
  return Array.from({ length: count }, (_, region) => {
    const start = Math.floor((region * (used.length - size)) / (count - 1))
    return used.slice(start, start + size)
  })
}
