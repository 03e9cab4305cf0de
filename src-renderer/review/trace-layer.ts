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

/** One row of a page in the image: column `c` lies at `left + c × step`, between `lowY[c]` and `highY[c]`. */
interface Columns {
  left: number
  step: number
  lowY: Float32Array
  highY: Float32Array
}

/** The traces alone, on a transparent ground, to be laid over the shading. */
export class TraceLayer {
  private image = new TraceImage(1, 1)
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
        const columns = columnsOf(scene, page, row, ratio)
        if (columns && dense) fill(image, columns, ratio)
        else if (columns) image.line(pointsOf(columns), Math.max(1, ratio) - LINE_THINNING)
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
function columnsOf(scene: Scene, page: PlacedPage, row: number, ratio: number): Columns | null {
  const index = page.rows.findIndex(({ label }) => label === scene.rows[row].label)
  if (index < 0) return null
  const { low, high } = page.rows[index]
  const step = (scene.xOf(page.end) - scene.xOf(page.start)) / low.length
  const left = scene.xOf(page.start) - MARGIN.left + (low.length < page.end - page.start ? step / 2 : 0)
  const first = Math.max(0, Math.floor(-left / step))
  const end = Math.max(first, Math.min(low.length, Math.ceil((scene.plotWidth - left) / step) + 1))

  const { negativeUp, microvoltsPerRow } = scene.reviewSession.display
  const [middle, reach] = [ratio * scene.topOf(row + 0.5), ratio * scene.rowHeight * FARTHEST_ROWS]
  const perMicrovolt = ((negativeUp ? ratio : -ratio) * scene.rowHeight) / microvoltsPerRow
  const centre = page.centres[index]
  const heightsOf = (microvolts: Float32Array): Float32Array => {
    const heights = microvolts.slice(first, end)
    for (let at = 0; at < heights.length; at++) {
      heights[at] = middle + Math.max(-reach, Math.min(reach, (heights[at] - centre) * perMicrovolt))
    }
    return heights
  }
  // A canvas counts downward.
  const [lowY, highY] = (negativeUp ? [low, high] : [high, low]).map(heightsOf)
  return { left: ratio * (left + first * step), step: ratio * step, lowY, highY }
}

/** Through both extremes of each column, in the direction in which the trace is going. */
function pointsOf({ left, step, lowY, highY }: Columns): Float32Array {
  const points = new Float32Array(4 * lowY.length)
  for (let column = 0, at = 0; column < lowY.length; column++, at += 4) {
    const growing = column > 0 && lowY[column - 1] < lowY[column]
    points[at] = points[at + 2] = left + column * step
    points[at + 1] = growing ? lowY[column] : highY[column]
    points[at + 3] = growing ? highY[column] : lowY[column]
  }
  return points
}

function fill(image: TraceImage, { left, step, lowY, highY }: Columns, thickness: number): void {
  for (let column = 0; column < lowY.length; column++) {
    // Reaching to the column before keeps a steep edge unbroken.
    const before = Math.max(0, column - 1)
    const top = Math.min(lowY[column], highY[before]) - thickness / 2
    const bottom = Math.max(highY[column], lowY[before]) + thickness / 2
    const start = Math.round(left + (column - 0.5) * step)
    const end = Math.min(image.width, Math.max(start + 1, Math.round(left + (column + 0.5) * step)))
    for (let x = Math.max(0, start); x < end; x++) image.bar(x, top, bottom, FILLED_OPACITY)
  }
}
