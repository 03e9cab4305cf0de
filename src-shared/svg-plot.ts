import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from 'd3-scale'
import type { Axis, Point } from './chart'
import { html, type Markup } from './markup'

/** The picture's size, and the edges of the plotted area within it. */
export interface Layout {
  width: number
  height: number
  left: number
  right: number
  top: number
  bottom: number
  /** Without vertical grid lines, and with the axes' titles, which must be as short as a unit, at their ends. */
  compact?: boolean
}

/** Places values in the picture. One beyond its axis is drawn at the edge. */
export interface Placement {
  x(value: number): string
  y(value: number): string
  path(points: readonly Point[]): string
}

/** Only a hint: d3 picks the nearest round step, and gives up to seven ticks. */
const TICK_COUNT = 4

/** The range between the round values that enclose `low` and `high`. */
export function roundedRange(low: number, high: number): Pick<Axis, 'low' | 'high'> {
  const [from, to] = scaleLinear().domain([low, high]).nice(TICK_COUNT).domain()
  return { low: from, high: to }
}

function scaleOf({ low, high, logarithmic }: Axis, from: number, to: number): ScaleContinuousNumeric<number, number> {
  return (logarithmic ? scaleLog : scaleLinear)([low, high], [from, to]).clamp(true)
}

/** An SVG chart for a report: the grid and the axes, behind whatever `draw` makes. */
export function svgPlot(
  chart: { label: string; x: Axis; y: Axis },
  layout: Layout,
  draw: (place: Placement) => Markup[],
): Markup {
  const { width, height, left, right, top, bottom, compact } = layout
  const [across, up] = [scaleOf(chart.x, left, right), scaleOf(chart.y, bottom, top)]
  const x = (value: number): string => across(value).toFixed(1)
  const y = (value: number): string => up(value).toFixed(1)
  const path: Placement['path'] = (points) => `M${points.map((point) => `${x(point.x)} ${y(point.y)}`).join('L')}`
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${chart.label}">
    ${(chart.x.ticks ?? across.ticks(TICK_COUNT)).map(
      (value) =>
        html`${!compact && html`<path class="grid" d="M${x(value)} ${top}V${bottom}" />`}
          <text x="${x(value)}" y="${bottom}" dy="1.43em" text-anchor="middle">${chart.x.tickText(value)}</text>`,
    )}
    ${(chart.y.ticks ?? up.ticks(TICK_COUNT)).map(
      (value) =>
        html`<path class="grid" d="M${left} ${y(value)}H${right}" />
          <text x="${left}" y="${y(value)}" dx="-0.57em" dy="0.33em" text-anchor="end"
            >${chart.y.tickText(value)}</text
          >`,
    )}
    ${axisTitles(chart.x.title, chart.y.title, layout)} ${draw({ x, y, path })}
  </svg>`
}

function axisTitles(across: string, up: string, { height, left, right, top, bottom, compact }: Layout): Markup {
  return compact
    ? html`<text x="${right + 14}" y="${bottom}" dy="1.43em">${across}</text>
        <text x="${left}" y="${top - 8}" dx="-0.57em" text-anchor="end">${up}</text>`
    : html`<text x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${across}</text>
        <text transform="translate(12 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${up}</text>`
}
