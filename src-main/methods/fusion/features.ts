import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { overlaps, type Span } from '@shared/span'
import { planRealTransform } from '../../signal/fft'
import { withKernels } from '../../signal/kernels'
import { type Channel, channelNames, continuousSpans, windowsIn } from '../../signal/recording'
import { hann } from '../../signal/spectrum'
import type { FeatureRows, Setup, Trial } from '../method'
import { covarianceView } from './covariance-view'
import { regionsOf } from './electrodes'
import { pairView } from './pair-view'
import { spectrumView } from './spectrum-view'
import { binOf, TOP_HZ, type View, WINDOW_SECONDS, type WindowSpectra } from './view'

/** Leaves room above 40 Hz for the amplifier's own anti-aliasing filter. */
const LOWEST_RATE_HZ = 100

/** A view, and where its features lie in a row. */
export type PlacedView = View & Span

/** The views of a setup. A region is scored by its covariance where it is whole, and otherwise by its pairs. */
export interface Layout {
  regions: { covariance: PlacedView; pairs: PlacedView }[]
  spectrum: PlacedView
  /** In the order of a row. */
  views: PlacedView[]
  length: number
}

const layouts = new WeakMap<Setup, Layout>()

export function layoutOf(setup: Setup): Layout {
  let layout = layouts.get(setup)
  if (!layout) {
    const { electrodes } = setup
    const regions = regionsOf(electrodes)
    let end = 0
    const placed = (view: View): PlacedView => ({ ...view, start: end, end: (end += view.names.length) })
    const covariances = regions.map((region) => placed(covarianceView(electrodes, region)))
    const spectrum = placed(spectrumView(electrodes))
    const pairs = regions.map((region) => placed(pairView(electrodes, region)))
    layout = {
      regions: covariances.map((covariance, at) => ({ covariance, pairs: pairs[at] })),
      spectrum,
      views: [...covariances, spectrum, ...pairs],
      length: end,
    }
    layouts.set(setup, layout)
  }
  return layout
}

export function requireRate(rateHz: number): void {
  if (rateHz >= LOWEST_RATE_HZ) return
  throw new Problem(
    'bad-input',
    `A signal sampled at ${rateHz} Hz lacks the bands up to 40 Hz; record at ${LOWEST_RATE_HZ} Hz or more.`,
  )
}

/** A row for each clean window. Nothing is filtered beforehand, so no excluded sample can ring into one. */
export function describeWindows({ recording, excluded }: Trial, setup: Setup): FeatureRows {
  requireRate(recording.rateHz)
  const length = Math.round(WINDOW_SECONDS * recording.rateHz)
  const names = channelNames(recording)
  const channels = setup.electrodes.map(
    (name): Channel | undefined => recording.channels[indexOfElectrode(names, name)],
  )
  const spectra = channels.map(() => evenSpectrum(NaN))
  return continuousSpans(recording)
    .flatMap((span) => windowsIn(span, length, length >> 1))
    .filter((window) => !excluded.some((span) => overlaps(span, window)))
    .map((window) => {
      fillSpectra(channels, window, spectra)
      return rowOf(spectra, setup)
    })
}

/** For each feature, whether it draws on one of these electrodes. NaN spreads from them to just those features. */
export function featuresOn(electrodes: readonly string[], setup: Setup): boolean[] {
  const spectra = setup.electrodes.map((name) => evenSpectrum(indexOfElectrode(electrodes, name) < 0 ? 1 : NaN))
  return [...rowOf(spectra, setup)].map(Number.isNaN)
}

function evenSpectrum(value: number): Float64Array {
  return new Float64Array(2 * binOf(TOP_HZ)).fill(value)
}

function rowOf(spectra: WindowSpectra, setup: Setup): Float64Array {
  const { views, length } = layoutOf(setup)
  const row = new Float64Array(length)
  for (const view of views) view.describe(spectra, row.subarray(view.start, view.end))
  return row
}

/** Divided by the window's length, so that every sample rate gives the same values. */
function fillSpectra(channels: readonly (Channel | undefined)[], { start, end }: Span, spectra: WindowSpectra): void {
  const length = end - start
  const scale = 1 / length
  withKernels((kernels, workspace) => {
    const transform = planRealTransform(kernels, workspace, length)
    const [taper, samples] = [workspace.keep(hann(length)), workspace.reserve(length)]
    channels.forEach((channel, at) => {
      if (!channel) return
      workspace.write(samples, channel.microvolts.subarray(start, end))
      // A DC-coupled amplifier drifts by far more than the EEG's size, so the line goes too, not only the mean.
      kernels.detrendAndTaper(samples, taper, length)
      const spectrum = spectra[at]
      workspace.readInto(transform(samples, binOf(TOP_HZ)), spectrum)
      for (let k = 0; k < spectrum.length; k++) spectrum[k] *= scale
    })
  })
}
