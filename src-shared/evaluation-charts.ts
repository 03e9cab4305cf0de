import { type Axis, type Point, roundedText } from './chart'
import { type Evaluation, percentText } from './evaluation'

// What the charts of an evaluation show. The Accuracy screen and the report each draw them in their own way.

interface Chart {
  /** For those who cannot see it. */
  label: string
  x: Axis
  y: Axis
}

export interface DetChart extends Chart {
  curve: Point[]
  /** Where the two rates are equal. */
  diagonal: [Point, Point]
  equalError: Point
  /** At the thresholds that enrollment set. */
  operatingPoint: Point
}

export interface ScoreChart extends Chart {
  /** The outlines of the histograms. */
  genuine: Point[]
  impostor: Point[]
  thresholds: number[]
}

const RATE_TICKS = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1]
const [LOWEST_RATE] = RATE_TICKS

const roundedPercent = (share: number): string => `${roundedText(100 * share)} %`

const rateAxis = (title: string): Axis => ({
  title,
  low: LOWEST_RATE,
  high: 1,
  logarithmic: true,
  ticks: RATE_TICKS,
  tickText: (rate) => `${rate === LOWEST_RATE ? '≤ ' : ''}${roundedPercent(rate)}`,
})

/** A logarithmic axis has no zero, so lower rates are drawn at its start. */
const ratePoint = (fmr: number, fnmr: number): Point => ({
  x: Math.max(LOWEST_RATE, fmr),
  y: Math.max(LOWEST_RATE, fnmr),
})

export function detChart({ det, eer, fmr, fnmr }: Evaluation): DetChart {
  return {
    label: `DET curve, with an equal error rate of ${percentText(eer)}`,
    x: rateAxis('False accept rate'),
    y: rateAxis('False reject rate'),
    curve: det.map((point) => ratePoint(point.fmr, point.fnmr)),
    diagonal: [ratePoint(0, 0), ratePoint(1, 1)],
    equalError: ratePoint(eer, eer),
    operatingPoint: ratePoint(fmr, fnmr),
  }
}

export function scoreChart({ histogram: { edges, genuine, impostor }, thresholds }: Evaluation): ScoreChart {
  const outline = (shares: number[]): Point[] =>
    edges.flatMap((x, bin) => [
      { x, y: shares[bin - 1] ?? 0 },
      { x, y: shares[bin] ?? 0 },
    ])
  const tallest = Math.max(...genuine, ...impostor)
  return {
    label: 'Genuine and impostor scores',
    x: { title: 'Score: higher is more alike', low: edges[0], high: edges[edges.length - 1], tickText: roundedText },
    y: { title: 'Share of comparisons', low: 0, high: 1.08 * tallest, tickText: roundedPercent },
    genuine: outline(genuine),
    impostor: outline(impostor),
    thresholds,
  }
}
