import { electrodeKey, indexOfElectrode } from './electrodes'
import type { Derivation, Montage, MontageRow } from './review'
import { placeOf } from './scalp'

/** The longitudinal chains ("double banana"), front to back. A cap that lacks an electrode skips to the next. */
const CHAINS = [
  'Fp1 AF7 F7 FT7 T7 TP7 TP9 P7 PO7 O1',
  'Fp2 AF8 F8 FT8 T8 TP8 TP10 P8 PO8 O2',
  'Fp1 AF3 F3 FC3 C3 CP3 P3 PO3 O1',
  'Fp2 AF4 F4 FC4 C4 CP4 P4 PO4 O2',
  'F5 FC5 C5 CP5 P5',
  'F6 FC6 C6 CP6 P6',
  'F1 FC1 C1 CP1 P1',
  'F2 FC2 C2 CP2 P2',
  'Fpz AFz Fz FCz Cz CPz Pz POz Oz',
].map((chain) => chain.split(' '))

/** Ends that two chains share. They alone make no chain. */
const POLES = /^(FP|O)[12]$/

export function derivationsOf(montage: Montage, names: readonly string[]): Derivation[] {
  if (montage === 'bipolar' && names.length > 1) {
    return bipolarPairs(names).map(([channel, minus]) => derivation(names, channel, minus))
  }
  const reference = montage === 'average' && names.length > 1 ? 'average' : null
  return names.map((_, channel) => derivation(names, channel, reference))
}

function derivation(names: readonly string[], channel: number, minus: Derivation['minus']): Derivation {
  const label = minus === null ? names[channel] : `${names[channel]}–${minus === 'average' ? 'Avg' : names[minus]}`
  return { label, channel, minus }
}

/** The rows of a saved montage that these electrodes can give, and the electrodes that the others lack. */
export function savedDerivations(
  montage: readonly MontageRow[],
  names: readonly string[],
): { rows: Derivation[]; missing: string[] } {
  const missing = new Set<string>()
  function indexOf(electrode: string): number {
    const index = indexOfElectrode(names, electrode)
    if (index < 0) missing.add(electrode)
    return index
  }
  const rows = montage.flatMap(({ electrode, reference }) => {
    const channel = indexOf(electrode)
    const minus = typeof reference === 'object' ? indexOf(reference.electrode) : reference
    return channel < 0 || minus === -1 ? [] : derivation(names, channel, minus === 'recorded' ? null : minus)
  })
  return { rows, missing: [...missing] }
}

export function montageRowOf({ channel, minus }: Derivation, names: readonly string[]): MontageRow {
  const reference = typeof minus === 'number' ? { electrode: names[minus] } : (minus ?? 'recorded')
  return { electrode: names[channel], reference }
}

/** Where the names make no chain, each channel is paired with the next. */
function bipolarPairs(names: readonly string[]): [number, number][] {
  const links = (chain: number[]): [number, number][] => chain.slice(1).map((next, at) => [chain[at], next])
  const pairs = CHAINS.map((chain) => chain.map((name) => indexOfElectrode(names, name)).filter((index) => index >= 0))
    .filter((chain) => chain.some((index) => !POLES.test(electrodeKey(names[index]))))
    .flatMap(links)
  return pairs.length > 0 ? pairs : links(names.map((_, index) => index))
}

/** Each electrode on the left that has its mirror image among `names`, front to back. */
export function mirrorPairs(names: readonly string[]): { left: string; right: string }[] {
  return names
    .flatMap((left) => {
      const [, row, number] = /^(\D+)(\d+)$/.exec(electrodeKey(left)) ?? []
      const right = placeOf(left) && Number(number) % 2 === 1 ? indexOfElectrode(names, row + (Number(number) + 1)) : -1
      return right < 0 ? [] : [{ left, right: names[right] }]
    })
    .sort((a, b) => (placeOf(b.left)?.map.y ?? 0) - (placeOf(a.left)?.map.y ?? 0))
}
