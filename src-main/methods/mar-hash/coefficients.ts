import { butterworth, filterBothWays } from '../../signal/filters'
import { cleanStretches, nonFlatWindows, samplesIn } from '../clean-signal'
import type { FeatureRows, Setup, Trial } from '../method'
import { withoutBlinks } from './blink-removal'
import { MAR_ORDER } from './hash'
import { multivariateAr } from './multivariate-ar'

export const PAPER_HIGH_EDGE_HZ = 100

/** The paper's 100 Hz at its 250 Hz, and the same share of lower rates. */
export function highEdgeHz(rateHz: number): number {
  return Math.min(PAPER_HIGH_EDGE_HZ, 0.4 * rateHz)
}

export interface MarOptions {
  windowSeconds: number
  ica: boolean
}

/** The multivariate AR coefficients of each window, after blink removal and a band-pass from 5 Hz. */
export function marCoefficients(trial: Trial, { electrodes, rateHz }: Setup, options: MarOptions): FeatureRows {
  const band = butterworth(4, { kind: 'bandpass', lowHz: 5, highHz: highEdgeHz(rateHz) }, rateHz)
  return cleanStretches(trial).flatMap((stretch) => {
    const raw = samplesIn(trial.recording, stretch)
    const windows = nonFlatWindows(raw, Math.floor(options.windowSeconds * rateHz))
    if (windows.length === 0) return []
    const filtered = (options.ica ? withoutBlinks(raw, electrodes, rateHz) : raw).map((x) => filterBothWays(band, x))
    return windows
      .map(({ start, end }) =>
        multivariateAr(
          filtered.map((x) => x.subarray(start, end)),
          MAR_ORDER,
        ),
      )
      .filter((row) => row !== null)
  })
}
