/** Where a pixel's opacity lies among its four bytes. */
const ALPHA = 3

/**
 * Lines of one colour, drawn into memory. Without a GPU, a canvas takes several frames to stroke a screenful of EEG.
 * Lengths are in device pixels, and whatever lies outside is cut off.
 */
export class TraceImage {
  readonly pixels: Uint8ClampedArray<ArrayBuffer>

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(4 * width * height)
  }

  /** Makes every pixel transparent. What is drawn next has this colour, given as #rrggbb. */
  clear(colour: string): void {
    const bytes = Uint8Array.of(...[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)), 0)
    new Uint32Array(this.pixels.buffer).fill(new Uint32Array(bytes.buffer)[0])
  }

  /** An antialiased line through points, given as x, y, x, y. Opacity adds up, so short pieces make an even trace. */
  line(points: Float32Array, thickness: number): void {
    const { pixels, width, height } = this
    for (let at = 2; at < points.length; at += 2) {
      // Each piece is walked along its longer axis u, and covers the pixels that it crosses on the other, v.
      const steep = Math.abs(points[at + 1] - points[at - 1]) > Math.abs(points[at] - points[at - 2])
      const u0 = points[steep ? at - 1 : at - 2]
      const v0 = points[steep ? at - 2 : at - 1]
      const u1 = points[steep ? at + 1 : at]
      const slope = (points[steep ? at : at + 1] - v0) / (u1 - u0)
      const half = (thickness / 2) * Math.sqrt(1 + slope * slope)
      const from = Math.max(0, Math.min(u0, u1))
      const to = Math.min(steep ? height : width, Math.max(u0, u1))
      const uStride = steep ? 4 * width : 4
      const vStride = steep ? 4 : 4 * width
      const vLimit = steep ? width : height
      for (let u = from | 0, start = from; start < to; start = ++u) {
        const end = u + 1 < to ? u + 1 : to
        const centre = v0 + slope * ((start + end) / 2 - u0)
        const low = centre > half ? centre - half : 0
        const high = centre + half < vLimit ? centre + half : vLimit
        const ink = 255 * (end - start)
        for (let v = low | 0, edge = low; edge < high; edge = ++v) {
          pixels[u * uStride + v * vStride + ALPHA] += ink * ((v + 1 < high ? v + 1 : high) - edge)
        }
      }
    }
  }

  /** A part of one column of pixels, with soft ends. Bars that overlap do not darken each other. */
  bar(x: number, top: number, bottom: number, opacity: number): void {
    const { pixels, width, height } = this
    if (x < 0 || x >= width) return
    const [first, last] = [Math.max(0, Math.floor(top)), Math.min(height, Math.ceil(bottom)) - 1]
    const full = Math.round(255 * opacity)
    for (let y = first, at = 4 * (first * width + x) + ALPHA; y <= last; y++, at += 4 * width) {
      const alpha = y > first && y < last ? full : full * coverage(y, top, bottom)
      if (alpha > pixels[at]) pixels[at] = alpha
    }
  }
}

/** How much of a pixel lies between two edges. */
const coverage = (pixel: number, low: number, high: number): number => Math.min(pixel + 1, high) - Math.max(pixel, low)
