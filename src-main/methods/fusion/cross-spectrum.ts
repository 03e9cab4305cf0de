import type { Hermitian } from './hermitian-log'
import { BAND_EDGES_HZ, binOf, type WindowSpectra } from './view'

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

/** Fills the lower half with Σ xᵢ · conj(xⱼ) over a band's bins, and returns the trace. */
export function fillCrossSpectrum({ size, real, imaginary }: Hermitian, spectra: WindowSpectra, band: number): number {
  const [from, to] = [binOf(BAND_EDGES_HZ[band]), binOf(BAND_EDGES_HZ[band + 1])]
  let total = 0
  for (let i = 0; i < size; i++) {
    const a = spectra[i]
    for (let j = 0; j <= i; j++) {
      const b = spectra[j]
      let re = 0
      let im = 0
      for (let k = 2 * from; k < 2 * to; k += 2) {
        re += a[k] * b[k] + a[k + 1] * b[k + 1]
        im += a[k + 1] * b[k] - a[k] * b[k + 1]
      }
      real[i * size + j] = re
      imaginary[i * size + j] = im
    }
    total += real[i * size + i]
  }
  return total
}
