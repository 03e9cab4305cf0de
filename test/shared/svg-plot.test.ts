import { expect, it } from 'vitest'
import { type Axis, type Point, roundedText } from '@shared/chart'
import { html } from '@shared/markup'
import { roundedRange, svgPlot } from '@shared/svg-plot'

const LAYOUT = { width: 140, height: 140, left: 20, right: 120, top: 10, bottom: 110 }
const LINEAR: Axis = { title: '<b>', low: 0, high: 0.4, tickText: roundedText }

const plotted = (y: Axis, points: Point[]) =>
  svgPlot({ label: 'chart', x: LINEAR, y }, LAYOUT, ({ path }) => [html`<path d="${path(points)}" />`]).markup

it('places values on linear and logarithmic axes, and those beyond them at the edge', () => {
  const logarithmic = { ...LINEAR, low: 0.01, high: 1, logarithmic: true }
  const points = [
    { x: -1, y: 0 },
    { x: 0.1, y: 0.1 },
    { x: 1, y: 2 },
  ]
  expect(plotted(logarithmic, points)).toContain('d="M20.0 110.0L45.0 60.0L120.0 10.0"')
})

it('labels the given ticks, or else round ones, and keeps titles as text', () => {
  const svg = plotted({ ...LINEAR, ticks: [0.25] }, [])
  const texts = [...svg.matchAll(/>([^<]+)<\/text/g)].map(([, text]) => text)
  expect(texts).toEqual(['0', '0.1', '0.2', '0.3', '0.4', '0.25', '&#60;b&#62;', '&#60;b&#62;'])
})

it('widens a range to round values', () => {
  expect(roundedRange(-8.7, 14.2)).toEqual({ low: -10, high: 15 })
})
