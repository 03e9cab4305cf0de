import { withKernels } from '../../signal/kernels'
import type { Hermitian } from './hermitian-log'
import { BAND_EDGES_HZ, binOf, TOP_HZ, type WindowSpectra } from './view'

export const BAND_COUNT = BAND_EDGES_HZ.length - 1

/** The names of a Hermitian matrix's entries, band after band: for each electrode, its pairs and then its power. */
export function entryNames(electrodes: readonly string[]): string[] {
  const entries = electrodes.flatMap((name, i) => [
    ...electrodes.slice(0, i).flatMap((other) => [`in-phase ${other} ${name}`, `lag ${other} ${name}`]),
    `power ${name}`,
  ])
  return BAND_EDGES_HZ.slice(1).flatMap((high, band) =>
    entries.map((entry) => `${BAND_EDGES_HZ[band]}-${high} Hz ${entry}`),
  )
}

/** For each of `size` electrodes, where its powers stand among those entries. */
export function powerEntries(size: number): number[][] {
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: BAND_COUNT }, (_, band) => band * size * size + i * (i + 2)),
  )
}

/**
 * Gives a region's matrix for each band, with Σ xᵢ · conj(xⱼ) over the band's bins in its lower half. `commonShare` of
 * the region's mean is first taken from each electrode. The matrices hold until the next call.
 */
export function crossSpectraOf(
  region: readonly number[],
  commonShare: number,
): (spectra: WindowSpectra) => readonly Hermitian[] {
  const size = region.length
  const entries = size * size
  const bins = binOf(TOP_HZ)
  const all = new Float64Array(2 * entries * BAND_COUNT)
  const part = (index: number): Float64Array => all.subarray(index * entries, (index + 1) * entries)
  const matrices = Array.from({ length: BAND_COUNT }, (_, band) => ({
    size,
    real: part(2 * band),
    imaginary: part(2 * band + 1),
  }))
  return (spectra) =>
    withKernels((kernels, workspace) => {
      const [own, filled] = [workspace.reserve(2 * bins * size), workspace.reserve(all.length)]
      for (let i = 0; i < size; i++) workspace.write(own + 16 * bins * i, spectra[region[i]])
      // Even a share of nothing would spread the NaN of an electrode that is left out.
      if (commonShare > 0) kernels.subtractCommon(own, size, bins, commonShare)
      workspace.zero(filled, all.length)
      for (let band = 0; band < BAND_COUNT; band++) {
        const [from, to] = [binOf(BAND_EDGES_HZ[band]), binOf(BAND_EDGES_HZ[band + 1])]
        kernels.fillCrossSpectrum(filled + 16 * entries * band, own, size, bins, from, to)
      }
      workspace.readInto(filled, all)
      return matrices
    })
}
