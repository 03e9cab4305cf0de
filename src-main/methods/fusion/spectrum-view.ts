import { electrodeKey } from '@shared/electrodes'
import { binOf, LEAST_POWER, TOP_HZ, type View } from './view'

/** Single hertz up to the top of alpha; above it spectra are smooth. */
const EDGES_HZ = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, TOP_HZ]

/** Alone it errs twice as often as a region's covariances do, but in other places. */
const WEIGHT = 0.2

/** One or two electrodes have hardly any covariance, so there the spectrum counts as much. */
const WEIGHT_WITHOUT_COVARIANCE = 1

/** Each electrode's log power spectrum. */
export function spectrumView(electrodes: readonly string[]): View {
  const steps = EDGES_HZ.length - 1
  const namesOn = (labels: readonly string[]): string[] =>
    labels.flatMap((name) => EDGES_HZ.slice(1).map((high, k) => `spectrum ${EDGES_HZ[k]}-${high} Hz ${name}`))
  return {
    names: namesOn(electrodes),
    ids: namesOn(electrodes.map(electrodeKey)),
    weight: electrodes.length > 2 ? WEIGHT : WEIGHT_WITHOUT_COVARIANCE,
    gainFeatures: electrodes.map((_, i) => Array.from({ length: steps }, (_, step) => i * steps + step)),
    describe(spectra, features) {
      let at = 0
      for (const spectrum of spectra) {
        for (let step = 0; step < steps; step++) {
          let power = LEAST_POWER
          const end = 2 * binOf(EDGES_HZ[step + 1])
          for (let k = 2 * binOf(EDGES_HZ[step]); k < end; k++) power += spectrum[k] * spectrum[k]
          features[at++] = Math.log(power)
        }
      }
    },
  }
}
