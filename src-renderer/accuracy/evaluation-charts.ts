import type { ChartConfiguration, ScaleOptions } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import type { Evaluation } from '@shared/evaluation'
import { METHOD_FACTS, METHOD_IDS } from '@shared/methods'
import { scoreDistribution } from '../capture/score-distribution'
import { formatPercent, palette } from '../design'

const TICKS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1]
const [LOWEST_RATE] = TICKS

/** Lines differ by their dashes too, not by colour alone. */
const DASHES = [[], [7, 3], [2, 2], [7, 2, 2, 2], [4, 4], [1, 4]]

function rateAxis(text: string): ScaleOptions<'logarithmic'> {
  return {
    type: 'logarithmic',
    min: LOWEST_RATE,
    max: 1,
    title: { display: true, text },
    afterBuildTicks: (axis) => (axis.ticks = TICKS.map((value) => ({ value }))),
    ticks: { callback: (rate) => formatPercent(Number(rate), Number(rate) < 0.01 ? 1 : 0) },
  }
}

export function detChart(all: readonly Evaluation[], shown: Evaluation): ChartConfiguration<'line'> {
  const { series, muted } = palette.value
  const point = (fmr: number, fnmr: number): { x: number; y: number } => ({
    x: Math.max(LOWEST_RATE, fmr),
    y: Math.max(LOWEST_RATE, fnmr),
  })
  const curves = all.map(({ method, det }) => ({
    label: METHOD_FACTS[method].title,
    data: det.map(({ fmr, fnmr }) => point(fmr, fnmr)),
    borderColor: series[METHOD_IDS.indexOf(method)],
    borderDash: DASHES[METHOD_IDS.indexOf(method)],
    borderWidth: method === shown.method ? 2.5 : 1.5,
    pointRadius: 0,
  }))
  const colour = series[METHOD_IDS.indexOf(shown.method)]
  const setting = {
    label: 'Current threshold',
    data: [point(shown.fmr, shown.fnmr)],
    pointRadius: 5,
    backgroundColor: colour,
    borderColor: colour,
  }
  const diagonal: AnnotationOptions = {
    type: 'line',
    xMin: LOWEST_RATE,
    yMin: LOWEST_RATE,
    xMax: 1,
    yMax: 1,
    borderColor: muted,
    borderWidth: 0.5,
  }
  return {
    type: 'line',
    data: { datasets: [...curves, setting] },
    options: {
      events: [],
      scales: { x: rateAxis('False accept rate'), y: rateAxis('False reject rate') },
      plugins: {
        legend: { position: 'bottom', labels: { usePointStyle: false } },
        annotation: { annotations: [diagonal] },
      },
    },
  }
}

export function distributionChart({ histogram, thresholds }: Evaluation): ChartConfiguration<'line'> {
  const { text } = palette.value
  const { edges } = histogram
  const points = (shares: number[]): { x: number; y: number }[] =>
    shares.map((y, bin) => ({ x: (edges[bin] + edges[bin + 1]) / 2, y }))
  const annotations = thresholds.map((value): AnnotationOptions => ({
    type: 'line',
    scaleID: 'x',
    value,
    borderColor: text,
    borderWidth: 1,
  }))
  return {
    type: 'line',
    data: {
      datasets: [
        scoreDistribution('impostor', 'Impostor', points(histogram.impostor)),
        scoreDistribution('genuine', 'Genuine', points(histogram.genuine)),
      ],
    },
    options: {
      events: [],
      scales: {
        x: { type: 'linear', grid: { display: false }, title: { display: true, text: 'Score: higher is more alike' } },
        y: { beginAtZero: true, ticks: { maxTicksLimit: 5, callback: (share) => formatPercent(Number(share), 0) } },
      },
      plugins: { legend: { position: 'bottom' }, annotation: { annotations } },
    },
  }
}
