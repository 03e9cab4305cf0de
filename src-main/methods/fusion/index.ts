import type { Method } from '../method'
import { conversion } from './conversion'
import { chooseElectrodes } from './electrodes'
import { describeWindows, layoutOf, requireRate } from './features'
import { matcherOf, type Reference } from './matcher'
import { provisionalAllowance } from './provisional'
import { centreOf, centreOfVisits, meanOf, variationOf } from './variation'
import { fitWhitening, restoreWhitening, type SavedWhitening } from './whitening'

/** Every setup names one rate, so that people recorded on different amplifiers are comparable. */
const NOMINAL_RATE_HZ = 250

/** The station's own method: cross-spectra by region and spectra below 40 Hz, whitened and compared by cosine. */
export const fusion: Method<Float32Array, Reference> = {
  id: 'fusion',
  version: 2,
  // Two short trials to enroll; to probe, what the quality gate leaves of a trial at worst.
  minimumRows: { enroll: 12, probe: 3 },
  readsAnyRate: true,
  conversion,
  provisionalAllowance,
  setUp(available, rateHz) {
    requireRate(rateHz)
    const electrodes = chooseElectrodes(available)
    const reduced = `Fusion uses ${electrodes.length} of the ${available.length} electrodes: ${electrodes.join(' ')}.`
    return {
      setup: { method: 'fusion', version: fusion.version, electrodes, rateHz: NOMINAL_RATE_HZ },
      departures: electrodes.length < available.length ? [reduced] : [],
    }
  },
  featureNames: (setup) => layoutOf(setup).views.flatMap(({ names }) => names),
  describe: describeWindows,
  template: (trials) => new Float32Array(centreOf(trials)),
  byVisit: { meanOf, template: (visits) => new Float32Array(centreOfVisits(visits)) },
  fit: (cohort, setup) => matcherOf(fitWhitening(cohort.map(variationOf)), layoutOf(setup)),
  restore: (saved, cohort, setup) =>
    matcherOf(
      restoreWhitening(saved as SavedWhitening, () => cohort().map(variationOf)),
      layoutOf(setup),
    ),
}
