import type { ChartConfiguration, ScaleOptions } from 'chart.js'
import type { AnnotationOptions } from 'chartjs-plugin-annotation'
import type { Axis } from '@shared/chart'
import type { Evaluation } from '@shared/evaluation'
import { type ScoreChart, detChart } from '@shared/evaluation-charts'
import { METHOD_FACTS, METHOD_IDS } from '@shared/methods'
import { scoreDistribution } from '../capture/score-distribution'
import { palette } from '../design'

/** Lines differ by their dashes too, not by colour alone. */
const DASHES = [[], [7, 3], [2, 2], [7, 2, 2, 2], [4, 4], [1, 4]]

function logarithmicScale({ title, low, high, ticks = [], tickText }: Axis): ScaleOptions<'logarithmic'> {
  return {
    type: 'logarithmic',
    min: low,
    max: high,
    title: { display: true, text: title },
    afterBuildTicks: (axis) => (axis.ticks = ticks.map((value) => ({ value }))),
    ticks: { callback: (value) => tickText(Number(value)) },
  }
}

/** The curves of all the methods that were measured, and the threshold of the one that is shown. */
export function detConfig(all: readonly Evaluation[], shown: Evaluation): ChartConfiguration<'line'> {
  const { series, muted } = palette.value
  const { x, y, diagonal, operatingPoint } = detChart(shown)
  const curves = all.map((evaluation) => {
    const { method } = evaluation
    return {
      label: METHOD_FACTS[method].title,
      data: detChart(evaluation).curve,
      borderColor: series[METHOD_IDS.indexOf(method)],
      borderDash: DASHES[METHOD_IDS.indexOf(method)],
      borderWidth: method === shown.method ? 2.5 : 1.5,
      pointRadius: 0,
    }
  })
  const colour = series[METHOD_IDS.indexOf(shown.method)]
  const setting = {
    label: 'Current threshold',
    data: [operatingPoint],
    pointRadius: 5,
    backgroundColor: colour,
    borderColor: colour,
  }
  const guide: AnnotationOptions = {
    type: 'line',
    xMin: diagonal[0].x,
    yMin: diagonal[0].y,
    xMax: diagonal[1].x,
    yMax: diagonal[1].y,
    borderColor: muted,
    borderWidth: 0.5,
  }
  return {
    type: 'line',
    data: { datasets: [...curves, setting] },
    options: {
      events: [],
      scales: { x: logarithmicScale(x), y: logarithmicScale(y) },
      plugins: {
        legend: { position: 'bottom', labels: { usePointStyle: false } },
        annotation: { annotations: [guide] },
      },
    },
  }
}

export function scoresConfig({ x, y, genuine, impostor, thresholds }: ScoreChart): ChartConfiguration<'line'> {
  const { text } = palette.value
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
      datasets: [scoreDistribution('impostor', 'Impostor', impostor), scoreDistribution('genuine', 'Genuine', genuine)],
    },
    options: {
      events: [],
      scales: {
        x: { type: 'linear', grid: { display: false }, title: { display: true, text: x.title } },
        y: { beginAtZero: true, ticks: { maxTicksLimit: 5, callback: (share) => y.tickText(Number(share)) } },
      },
      plugins: { legend: { position: 'bottom' }, annotation: { annotations } },
    },
  }
}
