import { type Evaluation, percentText } from '@shared/evaluation'
import { html, type Markup } from '@shared/markup'
import { type Axis, linearAxis, plot } from './plot'

const RATE_TICKS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1]

const round = (value: number): string => String(Number(value.toPrecision(6)))
const roundPercent = (share: number): string => `${round(100 * share)} %`

function rateAxis(title: string): Axis {
  return {
    title,
    place: (rate) => 1 - Math.log(rate) / Math.log(RATE_TICKS[0]),
    ticks: RATE_TICKS.map((value, index) => ({ value, text: `${index === 0 ? '≤ ' : ''}${roundPercent(value)}` })),
  }
}

export function detChart({ det, eer, fmr, fnmr }: Evaluation): Markup {
  const label = `DET curve, with an equal error rate of ${percentText(eer)}`
  return plot(label, rateAxis('False accept rate'), rateAxis('False reject rate'), ({ x, y, path }) => {
    const curve = path(det.map((point) => [point.fmr, point.fnmr]))
    return html`<path class="guide" d="M${x(0)} ${y(0)}L${x(1)} ${y(1)}" />
      <path class="curve" d="${curve}" />
      <circle class="ring" cx="${x(eer)}" cy="${y(eer)}" r="5" />
      <circle class="dot" cx="${x(fmr)}" cy="${y(fnmr)}" r="5" />`
  })
}

export function distributionChart({ histogram: { edges, genuine, impostor }, thresholds }: Evaluation): Markup {
  const top = 1.08 * Math.max(...genuine, ...impostor)
  const across = linearAxis('Score (higher is more alike)', edges[0], edges[edges.length - 1], round)
  const up = linearAxis('Share of comparisons', 0, top, roundPercent)
  const steps = (shares: number[]): [number, number][] =>
    edges.flatMap((edge, bin): [number, number][] => [
      [edge, shares[bin - 1] ?? 0],
      [edge, shares[bin] ?? 0],
    ])
  return plot(
    'Genuine and impostor scores',
    across,
    up,
    ({ x, y, path }) =>
      html`<path class="impostor" d="${path(steps(impostor))}" />
        <path class="genuine" d="${path(steps(genuine))}" />
        ${thresholds.map((score) => html`<path class="threshold" d="M${x(score)} ${y(0)}V${y(top)}" />`)}`,
  )
}
