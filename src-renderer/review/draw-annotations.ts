import type { Shade } from '@shared/artifact-outcomes'
import { overlaps, type Span } from '@shared/span'
import { overlapping } from '@shared/span-sets'
import { rowRuns } from '@shared/trace-layout'
import { MARGIN, type Scene } from './trace-scene'

type Context = CanvasRenderingContext2D
type Box = [x: number, y: number, width: number, height: number]

export interface Label {
  text: string
  colour: string
  x: number
  y: number
}

const LABEL_HEIGHT = 14

/** A narrower artifact is shaded but not named: the list beside the traces names it. */
const NARROWEST_NAMED_PIXELS = { serious: 14, mild: 44 }

function boxesOf(scene: Scene, span: Span, channels: readonly string[]): Box[] {
  if (!overlaps(span, scene.reviewSession.viewport)) return []
  const [x, width] = scene.across(span)
  const runs = rowRuns(scene.rows, scene.reviewSession.names, channels)
  return runs.map(({ first, count }) => [x, scene.topOf(first), width, count * scene.rowHeight])
}

const SHADE_COLOURS = { 'left-out': 'bad', kept: 'fair', unused: 'muted' } as const satisfies Record<Shade, string>

/** Shades what is left out, the artifacts and the selection. Answers with labels, the most important first. */
export function drawShading(context: Context, scene: Scene): Label[] {
  const { timeline, viewport, selection, selectedChannel } = scene.reviewSession
  const labels: Label[] = []
  // One path for each colour, so that faults on top of each other do not darken the traces.
  const paths = new Map<string, Path2D>()
  function shade(span: Span, channels: readonly string[], fill: string): Box[] {
    const boxes = boxesOf(scene, span, channels)
    const path = paths.get(fill) ?? new Path2D()
    for (const box of boxes) path.rect(...box)
    paths.set(fill, path)
    return boxes
  }

  const { bad, muted } = scene.colours
  for (const span of overlapping(timeline.excluded, viewport)) shade(span, [], `${bad}12`)
  for (const on of overlapping(timeline.recordings, viewport)) {
    for (const { name, label: text } of on.recording.explanation.unusedElectrodes) {
      for (const [x, y, width] of shade(on, [name], `${muted}1c`)) {
        if (width > context.measureText(text).width) labels.push({ text, colour: muted, x, y })
      }
    }
  }
  for (const shading of scene.shadings) {
    if (!overlaps(shading, viewport)) continue
    const colour = scene.colours[SHADE_COLOURS[shading.shade]]
    for (const [x, y, width] of shade(shading, shading.channels, colour + (shading.mild ? '10' : '2a'))) {
      if (width >= NARROWEST_NAMED_PIXELS[shading.mild ? 'mild' : 'serious'] || shading.channels.length === 0) {
        labels.push({ text: shading.label, colour, x, y })
      }
    }
  }
  for (const [fill, path] of paths) {
    context.fillStyle = fill
    context.fill(path)
  }
  for (const [x, y, width, height] of selection
    ? boxesOf(scene, selection, selectedChannel ? [selectedChannel] : [])
    : []) {
    context.fillStyle = `${scene.colours.accent}1c`
    context.fillRect(x, y, width, height)
    context.fillStyle = scene.colours.accent
    for (const edge of [x, x + width - 1.5]) context.fillRect(edge, y, 1.5, height)
  }
  return labels
}

/** The markers along the top, and lines where time breaks or the next recording starts. */
export function drawMarkers(context: Context, scene: Scene): void {
  const { timeline, viewport } = scene.reviewSession
  const inView = (sample: number): boolean => viewport.start <= sample && sample < viewport.end
  const breaks = timeline.breaks.filter(inView)
  context.fillStyle = `${scene.colours.muted}90`
  // Zoomed far out on epochs, the lines alone would fill the view.
  if (breaks.length < scene.plotWidth / 6) {
    for (const sample of breaks)
      context.fillRect(Math.round(scene.xOf(sample)), MARGIN.top, 1, scene.floor - MARGIN.top)
  }
  context.fillStyle = scene.colours.accent
  for (const { start } of timeline.recordings.slice(1).filter((on) => inView(on.start))) {
    context.fillRect(Math.round(scene.xOf(start)), MARGIN.top, 1.5, scene.floor - MARGIN.top)
  }
  let free = 0
  for (const { atSample, label } of timeline.markers.filter(({ atSample }) => inView(atSample))) {
    const x = Math.round(scene.xOf(atSample))
    if (x >= free) drawBacking(context, scene, [x, 2, context.measureText(label).width + 8, LABEL_HEIGHT])
    context.fillStyle = scene.colours.accent
    context.fillRect(x, x < free ? 14 : 3, 1.5, x < free ? 6 : 17)
    if (x < free) continue
    context.fillText(label, x + 5, 9)
    free = x + context.measureText(label).width + 10
  }
}

/** Frames the clinician's marks, and bars what is left out. Answers with the marks' labels. */
export function drawMarks(context: Context, scene: Scene): Label[] {
  const { timeline, viewport } = scene.reviewSession
  context.fillStyle = scene.colours.bad
  for (const span of overlapping(timeline.excluded, viewport)) {
    const [x, width] = scene.across(span)
    context.fillRect(x, scene.floor - 3, width, 3)
  }
  context.lineWidth = 1.5
  const labels = timeline.marks.flatMap(({ verdict, shown, channel }) => {
    const colour = (context.strokeStyle = scene.colours[verdict])
    context.setLineDash(verdict === 'good' ? [5, 3] : [])
    return boxesOf(scene, shown, channel ? [channel] : []).map(([x, y, width, height]) => {
      context.strokeRect(x + 0.75, y + 0.75, width - 1.5, height - 1.5)
      return { text: `Marked ${verdict}`, colour, x: x + 1, y: y + 1 }
    })
  })
  context.setLineDash([])
  return labels
}

/** A bracket over each annotation, or a line where it is an instant. Answers with their labels. */
export function drawAnnotations(context: Context, scene: Scene): Label[] {
  const colour = (context.fillStyle = scene.colours.series[2])
  return scene.reviewSession.timeline.annotations.flatMap(({ label, shown, channel }) =>
    boxesOf(scene, shown, channel ? [channel] : []).map(([x, y, width, height]) => {
      for (const edge of [x, x + width - 1]) context.fillRect(edge, y, 1.5, height)
      context.fillRect(x, y, width, 1.5)
      return { text: label, colour, x: x + 1, y: y + 1 }
    }),
  )
}

/** A label that would cover an earlier one from the same corner moves right of it, and any other is left out. */
export function drawLabels(context: Context, scene: Scene, labels: readonly Label[]): void {
  const { colours } = scene
  context.font = `600 10.5px ${colours.font}`
  const drawn: (Label & { right: number })[] = []
  for (const label of labels) {
    const level = drawn.filter(({ y }) => Math.abs(y - label.y) < LABEL_HEIGHT)
    const same = level.filter(({ x }) => Math.abs(x - label.x) < 3)
    if (same.some(({ text }) => text === label.text)) continue
    const left = Math.max(label.x + 1, ...same.map(({ right }) => right))
    const right = left + context.measureText(label.text).width + 7
    if (level.some((other) => !same.includes(other) && other.x < right && left < other.right)) continue
    drawBacking(context, scene, [left, label.y + 1, right - left - 1, LABEL_HEIGHT])
    context.fillStyle = label.colour
    context.fillText(label.text, left + 3, label.y + 1.5 + LABEL_HEIGHT / 2)
    drawn.push({ ...label, right })
  }
  context.font = `11px ${colours.font}`
}

/** Dims the traces behind a text. */
export function drawBacking(context: Context, { colours }: Scene, box: Box): void {
  context.globalAlpha = 0.85
  context.fillStyle = colours.surface
  context.fillRect(...box)
  context.globalAlpha = 1
}
