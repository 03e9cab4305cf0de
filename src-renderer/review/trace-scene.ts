import type { Shading } from '@shared/artifact-outcomes'
import type { Derivation } from '@shared/review'
import type { Span } from '@shared/span'
import type { Palette } from '../design'
import type { ReviewSession } from './review-session'

/** Room for the labels, the markers, the µV scale and the time axis, in CSS pixels. */
export const MARGIN = { left: 76, top: 20, right: 12, bottom: 22 }

/** Where things lie on the trace canvas. */
export class Scene {
  readonly plotWidth: number
  readonly floor: number
  readonly rowHeight: number

  constructor(
    readonly reviewSession: ReviewSession,
    readonly rows: readonly Derivation[],
    readonly shadings: readonly Shading[],
    readonly colours: Palette,
    readonly width: number,
    readonly height: number,
  ) {
    this.plotWidth = Math.max(1, width - MARGIN.left - MARGIN.right)
    this.floor = height - MARGIN.bottom
    this.rowHeight = (this.floor - MARGIN.top) / Math.max(1, rows.length)
  }

  xOf(sample: number): number {
    const { start, end } = this.reviewSession.viewport
    return MARGIN.left + (this.plotWidth * (sample - start)) / (end - start)
  }

  /** From 0 to 1 across the view. */
  shareAt(x: number): number {
    return Math.min(1, Math.max(0, (x - MARGIN.left) / this.plotWidth))
  }

  sampleAt(x: number): number {
    const { start, end } = this.reviewSession.viewport
    return Math.round(start + this.shareAt(x) * (end - start))
  }

  topOf(row: number): number {
    return MARGIN.top + row * this.rowHeight
  }

  /** The nearest row. */
  rowAt(y: number): number {
    return Math.max(0, Math.min(this.rows.length - 1, Math.floor((y - MARGIN.top) / this.rowHeight)))
  }

  /** The left edge and width of the part of a span that is in view: at least a pixel. */
  across({ start, end }: Span): [x: number, width: number] {
    const left = Math.max(MARGIN.left, this.xOf(start))
    return [left, Math.max(1, Math.min(MARGIN.left + this.plotWidth, this.xOf(end)) - left)]
  }
}
