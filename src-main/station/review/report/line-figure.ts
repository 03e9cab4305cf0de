import { scaleLinear } from 'd3-scale'
import { type Axis, roundedText } from '@shared/chart'
import { html, type Markup } from '@shared/markup'
import { type Layout, type Placement, roundedRange, svgPlot } from '@shared/svg-plot'

export interface Line {
  label: string
  /** Equally spaced from `firstX` to `lastX`. */
  values: ArrayLike<number>
  lastX: number
}

interface Axes {
  title: string
  xUnit: string
  yUnit: string
  firstX: number
  xStep: number
}

/** The legend is to the right of the plotted area. */
const LAYOUT: Layout = { width: 720, height: 164, left: 46, right: 606, top: 16, bottom: 146, compact: true }

/** Colour and dashes both tell lines apart, so that a grey print does too. */
const STROKES = ['#0d7d76', '#c2571a', '#3f62c4', '#a8458f', '#7a7a12', '#5d6b78']
const DASHES = ['none', '6 2', '2 2', '8 2 2 2', '1 3']

/** More lines than this are drawn alike, without a legend. */
const MOST_NAMED_LINES = 10

export function lineFigure(lines: readonly Line[], { title, xUnit, yUnit, firstX, xStep }: Axes): Markup {
  const all = lines.flatMap(({ values }) => Array.from(values))
  const least = all.reduce((a, b) => Math.min(a, b), 0)
  const most = all.reduce((a, b) => Math.max(a, b), 1)
  const lastX = Math.max(firstX + xStep, ...lines.map((line) => line.lastX))
  const ticks = scaleLinear([firstX, lastX], []).ticks((lastX - firstX) / xStep)
  const x: Axis = { title: xUnit, low: firstX, high: lastX, ticks, tickText: roundedText }
  const y: Axis = { title: yUnit, ...roundedRange(least, most), tickText: roundedText }

  const draw = ({ path }: Placement): Markup[] =>
    lines.map(({ label, values, lastX }, index) => {
      const xAt = scaleLinear([0, Math.max(1, values.length - 1)], [firstX, lastX])
      const line = path(Array.from(values, (value, at) => ({ x: xAt(at), y: value })))
      return lines.length > MOST_NAMED_LINES ? html`<path class="line many" d="${line}" />` : named(line, label, index)
    })
  return html`<figure>
    <figcaption>${title}</figcaption>
    ${svgPlot({ label: title, x, y }, LAYOUT, draw)}
  </figure>`
}

/** A line with its entry in the legend. */
function named(line: string, label: string, index: number): Markup {
  const [x, y] = [LAYOUT.right + 12, LAYOUT.top + 4 + 13 * index]
  const [stroke, dashes] = [STROKES[index % STROKES.length], DASHES[index % DASHES.length]]
  return html`<path class="line" stroke="${stroke}" stroke-dasharray="${dashes}" d="${line}M${x} ${y}h22" />
    <text x="${x + 26}" y="${y + 3}">${label}</text>`
}
