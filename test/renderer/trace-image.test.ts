import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TraceImage } from '@renderer/review/trace-image'

function drawn(width: number, height: number, draw: (image: TraceImage) => void) {
  const image = new TraceImage(width, height)
  image.clear('#102030')
  draw(image)
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => image.pixels[4 * (y * width + x) + 3]),
  )
}

test('clearing leaves the colour, and no opacity', () => {
  const image = new TraceImage(2, 1)
  image.bar(0, 0, 1, 1)
  image.clear('#10a0ff')
  expect([...image.pixels]).toEqual([16, 160, 255, 0, 16, 160, 255, 0])
})

test('a line between two rows of pixels is shared by them', () => {
  expect(drawn(3, 3, (image) => image.line(Float32Array.of(0, 1.25, 2, 1.25), 1))).toEqual([
    [64, 64, 0],
    [191, 191, 0],
    [0, 0, 0],
  ])
})

test('a line has the same weight at every slope', () => {
  const place = fc.integer({ min: 30, max: 370 }).map((tenths) => tenths / 10)
  const property = fc.property(place, place, place, place, (x0, y0, x1, y1) => {
    const pixels = drawn(40, 40, (image) => image.line(Float32Array.of(x0, y0, x1, y1), 1.75))
    const area = pixels.flat().reduce((sum, alpha) => sum + alpha) / 255
    expect(area).toBeCloseTo(1.75 * Math.hypot(x1 - x0, y1 - y0), 0)
  })
  fc.assert(property, { seed: 1 })
})

test('what lies outside is cut off, and never wraps into the next row', () => {
  const pixels = drawn(3, 3, (image) => {
    image.line(Float32Array.of(-50, 0.5, 50, 0.5, 4, 2, 4, -9, -2, -9, -2, 9, NaN, NaN), 1)
    for (const x of [-1, 3]) image.bar(x, -5, 5, 1)
  })
  expect(pixels.flat()).toEqual([255, 255, 255, 0, 0, 0, 0, 0, 0])
})

test('a bar has soft ends, and one over another is no darker', () => {
  const pixels = drawn(1, 5, (image) => {
    image.bar(0, 0.5, 3.25, 0.8)
    image.bar(0, 1, 2, 0.8)
  })
  expect(pixels.flat()).toEqual([102, 204, 204, 51, 0])
})
