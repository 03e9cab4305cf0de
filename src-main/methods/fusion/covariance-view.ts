import { electrodeKey } from '@shared/electrodes'
import { crossSpectraOf, entryNames, powerEntries } from './cross-spectrum'
import { hermitian, hermitianLog } from './hermitian-log'
import { LEAST_POWER, type View } from './view'

/** How much of the region's mean is taken from each electrode. It quietens the reference and keeps the rank full. */
const COMMON_SHARE = 0.6

/** Added to each eigenvalue, as a share of their mean: a window has too few bins to tell the small ones. */
const EIGENVALUE_FLOOR = 0.2

/** The logarithm of a region's cross-spectral matrix in each band: who moves with whom, and who leads. */
export function covarianceView(electrodes: readonly string[], region: readonly number[]): View {
  const size = region.length
  const names = region.map((index) => electrodes[index])
  const keys = names.map(electrodeKey)
  const crossSpectra = crossSpectraOf(region, COMMON_SHARE)
  const log = hermitian(size)
  return {
    names: entryNames(names).map((entry) => `${names[0]}..${names.at(-1)} ${entry}`),
    // Every entry of a logarithm depends on the whole region.
    ids: entryNames(keys).map((entry) => `${keys.join()} ${entry}`),
    weight: 1,
    gainFeatures: powerEntries(size),
    describe(spectra, features) {
      let at = 0
      for (const cross of crossSpectra(spectra)) {
        let total = 0
        for (let i = 0; i < size; i++) total += cross.real[i * size + i]
        const floor = (EIGENVALUE_FLOOR * total) / size + LEAST_POWER
        for (let i = 0; i < size; i++) cross.real[i * size + i] += floor
        hermitianLog(cross, floor, floor + total, log)
        for (let i = 0; i < size; i++) {
          for (let j = 0; j < i; j++) {
            // Each stands for its mirror image too.
            features[at++] = Math.SQRT2 * log.real[i * size + j]
            features[at++] = Math.SQRT2 * log.imaginary[i * size + j]
          }
          features[at++] = log.real[i * size + i]
        }
      }
    },
  }
}
