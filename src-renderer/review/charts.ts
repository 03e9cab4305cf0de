import type { ChartConfiguration, ChartDataset } from 'chart.js'
import { type Band, BANDS, decibels } from '@shared/bands'
import type { Spectra } from '@shared/review'
import { formatDuration, palette } from '../design'

export type Curve = ChartDataset<'line', { x: number; y: number }[]>

export function lineChart(
  datasets: Curve[],
  xTitle: string,
  yTitle: string,
): ChartConfiguration<'line', Curve['data']> {
  return {
    type: 'line',
    data: { datasets },
    options: {
      parsing: false,
      elements: { point: { radius: 0, hitRadius: 6 } },
      interaction: { mode: 'nearest', intersect: false },
      scales: {
        x: { type: 'linear', title: { display: true, text: xTitle } },
        y: { title: { display: true, text: yTitle } },
      },
      plugins: {
        legend: { align: 'end', onClick: () => {}, labels: { filter: ({ text }) => Boolean(text) } },
        tooltip: { filter: ({ dataset }) => Boolean(dataset.label) },
      },
    },
  }
}

/** The chosen curve, in front. */
export const strongCurve = (label: string, data: Curve['data'], colour = palette.value.accent): Curve => ({
  label,
  data,
  borderColor: colour,
  backgroundColor: colour,
  borderWidth: 2,
  order: -1,
})

/** One of the others, behind it and unnamed. */
export const faintCurve = (data: Curve['data']): Curve => ({
  data,
  borderColor: `${palette.value.muted}40`,
  borderWidth: 1,
})

export const spectrumPoints = (density: Float32Array): Curve['data'] =>
  Array.from(density.subarray(1), (power, index) => ({ x: index + 1, y: decibels(power) }))

/** In a narrower chart the bands' names would run into each other. */
const NARROWEST_NAMED_CHART = 620
const GREEK_LETTERS: Record<Band['title'], string> = { Delta: 'δ', Theta: 'θ', Alpha: 'α', Beta: 'β', Gamma: 'γ' }

/** Spectra over the bands' names. */
export function spectrumChart(datasets: Curve[]): ChartConfiguration<'line', Curve['data']> {
  const config = lineChart(datasets, 'Hz', 'dB of 1 µV²/Hz')
  const { muted } = palette.value
  const annotations = BANDS.map(({ title, lowHz, highHz }, index) => ({
    type: 'box' as const,
    xMin: lowHz,
    xMax: highHz,
    adjustScaleRange: false,
    drawTime: 'beforeDatasetsDraw' as const,
    borderWidth: 0,
    backgroundColor: `${muted}${index % 2 === 0 ? '12' : '00'}`,
    label: {
      display: true,
      content: ({ chart }: { chart: { width: number } }): string =>
        chart.width < NARROWEST_NAMED_CHART ? GREEK_LETTERS[title] : title,
      color: muted,
      padding: { top: 2, bottom: 2, left: 0, right: 0 },
      font: { size: 10, weight: 'normal' as const },
      position: { x: 'center' as const, y: 'end' as const },
    },
  }))
  return {
    ...config,
    options: { ...config.options, plugins: { ...config.options?.plugins, annotation: { annotations } } },
  }
}

export function basisOf({ seconds, withArtifacts }: Spectra): string {
  if (seconds === 0) return 'A spectrum needs at least one second of unbroken signal.'
  const length = formatDuration(seconds)
  return withArtifacts
    ? `From all ${length}, artifacts included: none of it is clean.`
    : `From ${length} of signal, without the worst artifacts.`
}
