import { expect, test } from 'vitest'
import { adviceFor, formatImpedance } from '@renderer/signal/contact'
import { Pen } from '@renderer/signal/pen'
import { SWEEP_SECONDS, Sweep } from '@renderer/signal/sweep'
import { TraceRing } from '@renderer/signal/trace-ring'

const block = (values: number[], gapsAt: number[] = []) => ({ channels: [Float32Array.from(values)], gapsAt })

/** A sweep of one sample a second on a canvas of 10 px a second, and the pen strokes that it makes. */
function sweepOver(ring: TraceRing) {
  const pen: string[] = []
  const ignore = () => {}
  const context = {
    ...Object.fromEntries(
      ['save', 'restore', 'beginPath', 'rect', 'clip', 'fillRect', 'stroke'].map((name) => [name, ignore]),
    ),
    canvas: { width: 10 * SWEEP_SECONDS, height: 100 },
    moveTo: (x, y) => pen.push(`M${x},${y}`),
    lineTo: (x, y) => pen.push(`L${x},${y}`),
  }
  return { pen, sweep: new Sweep(context, ring, 1, { laneMicrovolts: 100, pixelRatio: 1 }) }
}

test('the ring keeps the newest samples and forgets the gaps of the oldest', () => {
  const ring = new TraceRing(1, 4)
  ring.push(block([0, 1, 2], [1]))
  ring.push(block([3, 4, 5], [1]))
  expect([2, 3, 4, 5].map((sample) => ring.microvolts(0, sample))).toEqual([2, 3, 4, 5])
  expect([2, 3, 4, 5].map((sample) => ring.followsGap(sample))).toEqual([false, false, true, false])
})

test('the pen draws positive upward, stays within reach of its row, and never bridges a gap', () => {
  const ring = new TraceRing(1, 20)
  ring.push(block([0, 25, 0, 9000], [2]))
  const { pen, sweep } = sweepOver(ring)
  sweep.advance(0)
  expect(pen).toEqual(['M0,50', 'L10,25', 'M20,50', 'L30,-50'])
})

test('after a long pause only the last sweep is drawn, wrapping at the right edge', () => {
  const ring = new TraceRing(1, 20)
  const { pen, sweep } = sweepOver(ring)
  ring.push(block(Array(10 * SWEEP_SECONDS + 2).fill(0)))
  sweep.advance(60_000)
  expect(pen).toHaveLength(SWEEP_SECONDS + 2)
  expect(pen.slice(-3)).toEqual(['L70,50', 'M0,50', 'L10,50'])
})

test.each([33, 500])('the pen moves at an even pace when samples come every %d ms', (clumpMs) => {
  const pen = new Pen(0)
  const frames = Array.from({ length: 600 }, (_, frame) => 16 * frame)
  const positions = frames.map((ms) => pen.advance(Math.floor(ms / clumpMs) * clumpMs, 16))
  const steps = positions.slice(300).map((position, frame) => position - positions[299 + frame])
  expect(Math.min(...steps)).toBeGreaterThan(12)
  expect(Math.max(...steps)).toBeLessThan(20)
  expect(frames[599] - positions[599]).toBeLessThan(1.3 * clumpMs + 70)
})

test('advice names together the electrodes that share a fault, the worst fault first', () => {
  const hum = { severity: 'fair', reason: 'Hum', advice: 'Move the cable.' }
  const channels = [
    { name: 'C3', findings: [hum] },
    { name: 'C4', findings: [hum, { severity: 'bad', reason: 'Flat', advice: 'Plug it in.' }] },
  ]
  const impedances = [
    { electrode: 'C3', status: 'good' },
    { electrode: 'C4', status: 'fair' },
  ]
  expect(adviceFor(channels, impedances).map(({ reason, electrodes }) => `${reason} ${electrodes}`)).toEqual([
    'Flat C4',
    'Hum C3,C4',
    'High impedance C4',
  ])
  expect([4.6, 999.7, 31_300].map(formatImpedance)).toEqual(['5k', '1.0M', '31M'])
})
