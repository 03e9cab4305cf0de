import type { Evaluation } from '@shared/evaluation'
import { detChart, scoreChart } from '@shared/evaluation-charts'
import { html, type Markup } from '@shared/markup'
import { type Layout, svgPlot } from '@shared/svg-plot'

const LAYOUT: Layout = { width: 460, height: 360, left: 62, right: 438, top: 12, bottom: 314 }

export function detSvg(evaluation: Evaluation): Markup {
  const chart = detChart(evaluation)
  const { diagonal, curve, equalError, operatingPoint } = chart
  return svgPlot(chart, LAYOUT, ({ x, y, path }) => [
    html`<path class="guide" d="${path(diagonal)}" />`,
    html`<path class="curve" d="${path(curve)}" />`,
    html`<circle class="ring" cx="${x(equalError.x)}" cy="${y(equalError.y)}" r="5" />`,
    html`<circle class="dot" cx="${x(operatingPoint.x)}" cy="${y(operatingPoint.y)}" r="5" />`,
  ])
}

export function scoresSvg(evaluation: Evaluation): Markup {
  const chart = scoreChart(evaluation)
  return svgPlot(chart, LAYOUT, ({ x, path }) => [
    html`<path class="impostor" d="${path(chart.impostor)}" />`,
    html`<path class="genuine" d="${path(chart.genuine)}" />`,
    ...chart.thresholds.map(
      (score) => html`<path class="threshold" d="M${x(score)} ${LAYOUT.bottom}V${LAYOUT.top}" />`,
    ),
  ])
}
