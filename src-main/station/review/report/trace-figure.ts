import { shadingsOf } from '@shared/artifact-outcomes'
import { html, type Markup } from '@shared/markup'
import { clockText } from '@shared/review-wording'
import { overlaps, type Span } from '@shared/span'
import { centreOf, rowRuns, timeTicks, usualSpacing } from '@shared/trace-layout'
import type { ReportedRecording } from './report-data'

const [LEFT, WIDTH, TOP, BOTTOM] = [46, 620, 12, 16]

/** A trace is cut off this many rows from its own, so that a wild one does not black out the rest. */
const FARTHEST_ROWS = 1.5

const LETTER_WIDTH = 4.4

/** Stacked traces, with artifacts and marks shaded, and a bar over what is left out. */
export function traceFigure(
  { page, rows, inspection, usage, explanation, review }: ReportedRecording,
  negativeUp: boolean,
): Markup {
  const { rateHz } = inspection
  const names = inspection.channels.map(({ name }) => name)
  const spacing = usualSpacing(inspection)
  const rowHeight = rows.length > 10 ? 20 : 28
  const floor = TOP + rowHeight * rows.length
  const xOf = (sample: number): number => {
    const share = Math.min(1, Math.max(0, (sample - page.start) / (page.end - page.start)))
    return Math.round(10 * (LEFT + WIDTH * share)) / 10
  }
  const box = (kind: string, { start, end }: Span, y: number, height: number): Markup =>
    html`<rect
      class="${kind}"
      x="${xOf(start)}"
      y="${y}"
      width="${Math.max(1, xOf(end) - xOf(start)).toFixed(1)}"
      height="${height}"
    />`
  const boxes = (kind: string, span: Span, channels: string[]): Markup[] =>
    rowRuns(rows, names, channels).map(({ first, count }) =>
      box(kind, span, TOP + rowHeight * first, rowHeight * count),
    )

  const shadings = shadingsOf(explanation.artifacts).filter((shading) => overlaps(shading, page))
  const excluded = usage.excluded.filter((span) => overlaps(span, page))
  const unused = explanation.unusedElectrodes.map(({ name, label }) => ({ ...page, channels: [name], label }))
  const annotations = (review?.annotations ?? [])
    .filter(({ span }) => overlaps(span, page))
    .map(({ span, channel, label }) => ({ ...span, channels: channel ? [channel] : [], label }))
  const labels: { x: number; y: number; right: number; label: string }[] = []
  for (const { start, channels, label } of [...annotations, ...unused, ...shadings]) {
    const [run] = rowRuns(rows, names, channels)
    if (!run) continue
    const [x, y] = [xOf(start) + 2, TOP + rowHeight * run.first + 7]
    const right = x + LETTER_WIDTH * label.length
    const covering = labels.filter((other) => other.x < right && x < other.right)
    // Two lines of labels fit in a row. The table names the rest.
    const free = [y, y + 9].find((line) => !covering.some((other) => other.y === line))
    if (free && !covering.some((other) => other.y === y && other.label === label))
      labels.push({ x, y: free, right, label })
  }
  const marks = (review?.marks ?? []).filter(({ span }) => overlaps(span ?? page, page))

  const traces = page.rows.map((row, index) => {
    const centre = centreOf(row)
    const yOf = (value: number): string => {
      const offset = Math.max(
        -FARTHEST_ROWS,
        Math.min(FARTHEST_ROWS, (negativeUp ? centre - value : value - centre) / spacing),
      )
      return (TOP + rowHeight * (index + 0.5 - offset)).toFixed(1)
    }
    const points = Array.from(row.low, (low, column) => {
      const x = (LEFT + (WIDTH * (column + 0.5)) / row.low.length).toFixed(1)
      const rising = column > 0 && row.low[column - 1] < low
      return `${x} ${yOf(rising ? low : row.high[column])}V${yOf(rising ? row.high[column] : low)}`
    })
    return html`<text x="${LEFT - 5}" y="${TOP + rowHeight * (index + 0.5) + 3}" text-anchor="end">${row.label}</text>
      <path class="trace" d="M${points.join('L')}" />`
  })

  return html`<svg viewBox="0 0 720 ${floor + BOTTOM}" role="img" aria-label="Traces, with artifacts shaded">
    ${excluded.map((span) => [boxes('shade-excluded', span, []), box('left-out', span, 4, 4)])}
    ${unused.map(({ channels }) => boxes('shade-row', page, channels))}
    ${shadings.map((shading) => boxes(`shade-${shading.shade}${shading.mild ? ' mild' : ''}`, shading, shading.channels))}
    ${timeTicks(page.start / rateHz, page.end / rateHz, 12).map(
      (seconds) =>
        html`<path class="grid" d="M${xOf(seconds * rateHz)} ${TOP}V${floor}" />
          <text x="${xOf(seconds * rateHz)}" y="${floor + 12}" text-anchor="middle">${clockText(seconds)}</text>`,
    )}
    ${traces}
    ${marks.map(({ verdict, span, channel }) => boxes(`mark-${verdict}`, span ?? page, channel ? [channel] : []))}
    ${annotations.map((annotation) => boxes('annotation', annotation, annotation.channels))}
    ${labels.map(({ x, y, label }) => html`<text class="reason" x="${x}" y="${y}">${label}</text>`)}
    <path class="scale" d="M${LEFT + WIDTH + 8} ${floor}v${-rowHeight}" />
    <text x="${LEFT + WIDTH + 12}" y="${floor - rowHeight / 2 + 3}">${spacing} µV</text>
    <text x="${LEFT + WIDTH + 14}" y="${floor + 12}">s</text>
  </svg>`
}
