import { MOST_TRACE_COLUMNS } from '@shared/contract/review'
import type { PlacedPage } from './trace-feed'
import { TraceImage } from './trace-image'
import { MARGIN, type Scene } from './trace-scene'

/** Denser than this, a trace is filled between its extremes, since single strokes could not be told apart. */
const MOST_STROKED_SAMPLES_PER_PIXEL = 8
const FILLED_OPACITY = 0.75

/** Device pixels by which a line is thinner than a CSS pixel. Its sharp turns overlap, and would look heavy. */
const LINE_THINNING = 0.25

/** A trace is cut off this many rows from its own, so that a wild one does not black out the rest. */
const FARTHEST_ROWS = 3

/**
 * One row of a page in the image. Each column is two points, x, y, x, y: its extremes, in the direction in which the
 * trace is going. `step` is the distance between columns.
 */
interface Trace {
  points: Float32Array
  step: number
}

/** The traces alone, on a transparent ground, to be laid over the shading. */
export class TraceLayer {
  private image = new TraceImage(1, 1)
  /** Used for every row in turn, since making arrays took as long as drawing them. */
  private readonly points = new Float32Array(4 * MOST_TRACE_COLUMNS)
  private readonly canvas = new OffscreenCanvas(1, 1)

  draw(context: CanvasRenderingContext2D, scene: Scene, pages: readonly PlacedPage[]): void {
    const { a: ratio } = context.getTransform()
    const origin = Math.round(ratio * MARGIN.left)
    const [width, height] = [scene.plotWidth, scene.floor].map((length) => Math.max(1, Math.ceil(ratio * length)))
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new TraceImage(width, height)
      Object.assign(this.canvas, { width, height })
    }
    const { image, canvas } = this
    const { viewport } = scene.reviewSession
    const dense = (viewport.end - viewport.start) / scene.plotWidth > MOST_STROKED_SAMPLES_PER_PIXEL
    image.clear(scene.colours.text)
    for (const page of pages) {
      for (let row = 0; row < scene.rows.length; row++) {
        const trace = traceOf(scene, page, row, ratio, this.points)
        if (trace && dense) fill(image, trace, ratio)
        else if (trace) image.line(trace.points, Math.max(1, ratio) - LINE_THINNING)
      }
    }
    canvas.getContext('2d')?.putImageData(new ImageData(image.pixels, width, height), 0, 0)
    context.save()
    context.resetTransform()
    context.drawImage(canvas, origin, 0)
    context.restore()
  }
}

/** The columns in view, and one beyond each edge. Null until a page with that row has come. */
function traceOf(scene: Scene, page: PlacedPage, row: number, ratio: number, points: Float32Array): Trace | null {
  const index = page.rows.findIndex(({ label }) => label === scene.rows[row].label)
  if (index < 0) return null
  const { low, high } = page.rows[index]
  const step = (scene.xOf(page.end) - scene.xOf(page.start)) / low.length
  const left = scene.xOf(page.start) - MARGIN.left + (low.length < page.end - page.start ? step / 2 : 0)
  const first = Math.max(0, Math.floor(-left / step))
  const end = Math.max(first, Math.min(low.length, Math.ceil((scene.plotWidth - left) / step) + 1))

  const { negativeUp, microvoltsPerRow } = scene.reviewSession.display
  const middle = ratio * scene.topOf(row + 0.5)
  const reach = ratio * scene.rowHeight * FARTHEST_ROWS
  const perMicrovolt = ((negativeUp ? ratio : -ratio) * scene.rowHeight) / microvoltsPerRow
  const centre = page.centres[index]
  for (let column = first, at = 0; column < end; column++, at += 4) {
    const rising = column > 0 && low[column - 1] < low[column]
    const from = ((rising ? low : high)[column] - centre) * perMicrovolt
    const to = ((rising ? high : low)[column] - centre) * perMicrovolt
    points[at] = points[at + 2] = ratio * (left + column * step)
    points[at + 1] = middle + Math.max(-reach, Math.min(reach, from))
    points[at + 3] = middle + Math.max(-reach, Math.min(reach, to))
  }
  return { points: points.subarray(0, 4 * (end - first)), step: ratio * step }
}

function fill(image: TraceImage, { points, step }: Trace, thickness: number): void {
  for (let at = 0; at < points.length; at += 4) {
    // Reaching to the column before keeps a steep edge unbroken.
    const before = Math.max(0, at - 4)
    const top = Math.min(points[at + 1], points[at + 3], Math.max(points[before + 1], points[before + 3]))
    const bottom = Math.max(points[at + 1], points[at + 3], Math.min(points[before + 1], points[before + 3]))
    const start = Math.round(points[at] - step / 2)
    const end = Math.min(image.width, Math.max(start + 1, Math.round(points[at] + step / 2)))
    for (let x = Math.max(0, start); x < end; x++)
      image.bar(x, top - thickness / 2, bottom + thickness / 2, FILLED_OPACITY)
  }
}
