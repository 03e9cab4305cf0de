import { Pen } from './pen'
import type { TraceRing } from './trace-ring'

export interface SweepLook {
  /** The height of one channel's lane. */
  laneMicrovolts: number
  trace: string
  grid: string
  gap: string
  background: string
  pixelRatio: number
}

export const SWEEP_SECONDS = 8
/** Traces end at 40 Hz, so more points a second than this would only cost time. */
const DRAWN_HZ = 250
const ERASER_PIXELS = 18

/**
 * Draws traces as a bedside monitor does: a pen sweeps across and overwrites the oldest signal. A frame repaints only
 * the strip that the pen crossed, so its cost does not grow with the window.
 */
export class Sweep {
  private readonly pen: Pen
  private drawn: number
  private readonly sweepSamples: number
  private readonly stride: number

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly ring: TraceRing,
    rateHz: number,
    private readonly look: SweepLook,
  ) {
    this.sweepSamples = Math.round(SWEEP_SECONDS * rateHz)
    this.stride = Math.max(1, Math.floor(rateHz / DRAWN_HZ))
    this.pen = new Pen(ring.count)
    this.drawn = 0
    this.erase(0, context.canvas.width)
  }

  advance(elapsedMilliseconds: number): void {
    const until = this.pen.advance(this.ring.count, elapsedMilliseconds)
    let from = Math.max(this.drawn, this.ring.count - this.sweepSamples)
    while (from < until) {
      const origin = from - (from % this.sweepSamples)
      const to = Math.min(until, origin + this.sweepSamples)
      this.paint(origin, from, to)
      from = to
    }
    this.drawn = until
  }

  /** Paints samples `from` to `to` of the sweep that began at `origin`. */
  private paint(origin: number, from: number, to: number): void {
    const { context, ring, look } = this
    const { width, height } = context.canvas
    const step = width / this.sweepSamples
    const left = Math.max(0, Math.floor((from - origin - 1) * step))
    const right = Math.ceil((to - origin) * step) + ERASER_PIXELS * look.pixelRatio
    // Starting a little early, under a clip, joins this strip to the last without a seam.
    const first = Math.max(origin, from - 2 - Math.ceil((2 * look.pixelRatio) / step))
    const lane = height / ring.channelCount

    context.save()
    context.beginPath()
    context.rect(left, 0, right - left, height)
    context.clip()
    this.erase(left, right)
    context.fillStyle = look.gap
    for (let sample = first; sample < to; sample++)
      if (ring.followsGap(sample)) context.fillRect((sample - origin - 1) * step, 0, 2 * look.pixelRatio, height)

    context.beginPath()
    for (let channel = 0; channel < ring.channelCount; channel++) {
      for (let sample = first; sample < to; sample++) {
        const begins = sample === first || ring.followsGap(sample)
        if (!begins && sample % this.stride !== 0 && sample < to - 1) continue
        const lanes = Math.max(-1, Math.min(1, ring.microvolts(channel, sample) / look.laneMicrovolts))
        const [x, y] = [(sample - origin) * step, (channel + 0.5 - lanes) * lane]
        if (begins) context.moveTo(x, y)
        else context.lineTo(x, y)
      }
    }
    Object.assign(context, { strokeStyle: look.trace, lineWidth: look.pixelRatio, lineJoin: 'round' })
    context.stroke()
    context.restore()
  }

  private erase(left: number, right: number): void {
    const { context, look } = this
    const { width, height } = context.canvas
    context.fillStyle = look.background
    context.fillRect(left, 0, right - left, height)
    context.fillStyle = look.grid
    for (let second = 0; second < SWEEP_SECONDS; second++)
      context.fillRect(Math.round((second * width) / SWEEP_SECONDS), 0, 1, height)
  }
}
