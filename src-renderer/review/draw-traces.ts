import { clockText } from '@shared/review-wording'
import { timeTicks } from '@shared/trace-layout'
import { drawAnnotations, drawBacking, drawLabels, drawMarkers, drawMarks, drawShading } from './draw-annotations'
import type { PlacedPage } from './trace-feed'
import { MARGIN, type Scene } from './trace-scene'

type Context = CanvasRenderingContext2D

/** Denser than this, a trace is filled between its extremes, which is far quicker than stroking every column. */
const MOST_STROKED_SAMPLES_PER_PIXEL = 8

/** A trace is cut off this many rows from its own, so that a wild one does not black out the rest. */
const FARTHEST_ROWS = 3

export function drawScene(context: Context, scene: Scene, pages: readonly PlacedPage[]): void {
  context.clearRect(0, 0, scene.width, scene.height)
  context.font = `11px ${scene.colours.font}`
  context.textBaseline = 'middle'
  context.lineJoin = 'bevel'
  drawAxes(context, scene)
  context.save()
  context.beginPath()
  context.rect(MARGIN.left, 0, scene.plotWidth, scene.floor)
  context.clip()
  const labels = drawShading(context, scene)
  for (const page of pages) drawTraces(context, scene, page)
  drawMarkers(context, scene)
  drawLabels(context, scene, [...drawAnnotations(context, scene), ...drawMarks(context, scene), ...labels])
  context.restore()
  drawScale(context, scene)
}

function drawAxes(context: Context, scene: Scene): void {
  const { viewport, inspection, display } = scene.reviewSession
  const { rateHz } = inspection
  context.textAlign = 'center'
  for (const seconds of timeTicks(viewport.start / rateHz, viewport.end / rateHz, scene.plotWidth / 56)) {
    const x = Math.round(scene.xOf(seconds * rateHz))
    context.fillStyle = scene.colours.line
    context.fillRect(x, MARGIN.top, 1, scene.floor - MARGIN.top + 3)
    context.fillStyle = scene.colours.muted
    const text = seconds < 60 ? `${clockText(seconds)} s` : clockText(seconds)
    context.fillText(text, Math.min(x, scene.width - context.measureText(text).width / 2 - 2), scene.floor + 12)
  }
  context.textAlign = 'right'
  context.fillStyle = scene.colours.muted
  context.fillText(display.negativeUp ? 'Negative up' : 'Positive up', MARGIN.left - 8, 9)
  context.fillStyle = scene.colours.text
  scene.rows.forEach(({ label }, row) =>
    context.fillText(label, MARGIN.left - 8, scene.topOf(row + 0.5), MARGIN.left - 12),
  )
  context.textAlign = 'left'
}

function drawTraces(context: Context, scene: Scene, page: PlacedPage): void {
  const { viewport, display } = scene.reviewSession
  const dense = (viewport.end - viewport.start) / scene.plotWidth > MOST_STROKED_SAMPLES_PER_PIXEL
  const microvoltsUp = display.negativeUp ? -display.microvoltsPerRow : display.microvoltsPerRow
  context.strokeStyle = context.fillStyle = scene.colours.text
  context.lineWidth = 0.9
  context.globalAlpha = dense ? 0.75 : 1
  scene.rows.forEach(({ label }, row) => {
    const index = page.rows.findIndex((candidate) => candidate.label === label)
    if (index < 0) return
    const { low, high } = page.rows[index]
    const step = (scene.xOf(page.end) - scene.xOf(page.start)) / low.length
    const left = scene.xOf(page.start) + (low.length < page.end - page.start ? step / 2 : 0)
    const first = Math.max(0, Math.floor((MARGIN.left - left) / step))
    const last = Math.min(low.length - 1, Math.ceil((MARGIN.left + scene.plotWidth - left) / step))
    const yOf = (microvolts: number): number => {
      const rows = (microvolts - page.centres[index]) / microvoltsUp
      return scene.topOf(row + 0.5 - Math.max(-FARTHEST_ROWS, Math.min(FARTHEST_ROWS, rows)))
    }
    context.beginPath()
    for (let column = first; column <= last; column++) {
      const before = Math.max(first, column - 1)
      const x = left + column * step
      if (dense) {
        // Reaching to the column before keeps a steep edge unbroken.
        const highY = yOf(Math.max(high[column], low[before]))
        const lowY = yOf(Math.min(low[column], high[before]))
        context.fillRect(x - step / 2, Math.min(highY, lowY) - 0.5, step, Math.abs(lowY - highY) + 1)
      } else {
        const rising = low[before] < low[column]
        context.lineTo(x, yOf(rising ? low[column] : high[column]))
        if (low[column] < high[column]) context.lineTo(x, yOf(rising ? high[column] : low[column]))
      }
    }
    context.stroke()
  })
  context.globalAlpha = 1
}

function drawScale(context: Context, scene: Scene): void {
  const { colours, floor, plotWidth, rowHeight, reviewSession } = scene
  const share = rowHeight > 60 ? 0.5 : 1
  const text = `${share * reviewSession.display.microvoltsPerRow} µV`
  const [right, height] = [MARGIN.left + plotWidth - 6, share * rowHeight]
  const width = context.measureText(text).width + 16
  drawBacking(context, scene, [right - width, floor - height / 2 - 12, width, 15])
  context.fillStyle = colours.text
  context.fillRect(right - 2, floor - height - 4, 2, height)
  context.fillText(text, right - width + 6, floor - height / 2 - 4)
}
