import { electrodeKey } from '@shared/electrodes'
import { crossSpectraOf, entryNames, powerEntries } from './cross-spectrum'
import { LEAST_POWER, type View } from './view'

/** Keeps the features of two electrodes that move as one finite. */
const MOST_COHERENCE = 0.99

/**
 * A region's log powers and coherencies. It tells people apart a little worse than the region's matrix logarithm,
 * but each feature draws on two electrodes at most, so it stands in when one of the region's is left out.
 */
export function pairView(electrodes: readonly string[], region: readonly number[]): View {
  const size = region.length
  const names = region.map((index) => electrodes[index])
  const crossSpectra = crossSpectraOf(region, 0)
  return {
    names: entryNames(names).map((entry) => `${names[0]}..${names.at(-1)} pairs ${entry}`),
    ids: entryNames(names.map(electrodeKey)),
    weight: 1,
    gainFeatures: powerEntries(size),
    describe(spectra, features) {
      let at = 0
      for (const { real, imaginary } of crossSpectra(spectra)) {
        for (let i = 0; i < size; i++) {
          const power = real[i * size + i] + LEAST_POWER
          for (let j = 0; j < i; j++) {
            const scale = MOST_COHERENCE / Math.sqrt(power * (real[j * size + j] + LEAST_POWER))
            const inPhase = scale * real[i * size + j]
            // Fisher's transform, and the lag as a share of what is not in phase: both then vary alike at any coherence.
            features[at++] = Math.log((1 + inPhase) / (1 - inPhase))
            features[at++] = (2 * scale * imaginary[i * size + j]) / Math.sqrt(1 - inPhase * inPhase)
          }
          features[at++] = Math.log(power)
        }
      }
    },
  }
}
