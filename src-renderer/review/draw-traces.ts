import { clockText } from '@shared/review-wording'
import { timeTicks } from '@shared/trace-layout'
import { drawAnnotations, drawBacking, drawLabels, drawMarkers, drawMarks, drawShading } from './draw-annotations'
import type { PlacedPage } from './trace-feed'
import type { TraceLayer } from './trace-layer'
import { MARGIN, type Scene } from './trace-scene'

type Context = CanvasRenderingContext2D

export function drawScene(context: Context, scene: Scene, layer: TraceLayer, pages: readonly PlacedPage[]): void {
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
  if (pages.length > 0) layer.draw(context, scene, pages)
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
