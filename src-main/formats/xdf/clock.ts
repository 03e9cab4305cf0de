import { median } from '../../signal/statistics'
import { countWhile } from '../bisection'

/** What had to be added, at a time on a stream's own clock, to get the recording computer's. */
export interface ClockOffset {
  time: number
  value: number
}

/** A clock that moves by more than this against the other was reset. */
const RESET_SECONDS = 1
/** The median of a few neighbours follows the drift, and drops a measurement that the network held up. */
const OFFSETS_EACH_SIDE = 2
const STAMPS_EACH_SIDE = 250

function runsOf(offsets: readonly ClockOffset[]): ClockOffset[][] {
  const runs: ClockOffset[][] = []
  const apart = (a: ClockOffset, b: ClockOffset): boolean => Math.abs(a.value - b.value) > RESET_SECONDS
  offsets.forEach((offset, index) => {
    const last = runs.at(-1)?.at(-1)
    const next: ClockOffset | undefined = offsets[index + 1]
    if (last && next && apart(offset, last) && !apart(next, last)) return
    if (!last || offset.time < last.time || apart(offset, last)) runs.push([])
    runs[runs.length - 1].push(offset)
  })
  return runs
}

const distance = (run: readonly ClockOffset[], time: number): number =>
  Math.max(0, run[0].time - time, time - run[run.length - 1].time)

function smoothed(run: readonly ClockOffset[]): ClockOffset[] {
  return run.map(({ time }, at) => {
    const near = run.slice(Math.max(0, at - OFFSETS_EACH_SIDE), at + OFFSETS_EACH_SIDE + 1)
    return { time, value: median(near.map(({ value }) => value)) }
  })
}

/** A stream's stamps on the recording computer's clock, also where the stream's computer was restarted meanwhile. */
export function synchronized(stamps: Float64Array, offsets: readonly ClockOffset[]): Float64Array {
  const runs = runsOf(offsets).map(smoothed)
  if (runs.length === 0) return stamps
  let current = 0
  return stamps.map((stamp, index) => {
    const next: ClockOffset[] | undefined = runs[current + 1]
    const fellBack = stamp < stamps[index - 1] - RESET_SECONDS
    if (next && (fellBack || distance(next, stamp) + RESET_SECONDS < distance(runs[current], stamp))) current++
    const run = runs[current]
    const measured = countWhile(run.length, (at) => run[at].time <= stamp)
    return stamp + run[Math.max(0, measured - 1)].value
  })
}

/**
 * The sample at a time, by a straight line through the stamps around it, since each alone is jittered. A time inside a
 * break gives the sample after it. `edges` are the first sample of each unbroken stretch, and then the length.
 */
export function sampleAtTime(times: Float64Array, edges: readonly number[], time: number): number {
  const near = Math.max(0, countWhile(times.length, (i) => times[i] <= time) - 1)
  const stretch = countWhile(edges.length, (at) => edges[at] <= near)
  const [start, end] = [edges[stretch - 1], edges[stretch]]
  const [from, to] = [Math.max(start, near - STAMPS_EACH_SIDE), Math.min(end, near + STAMPS_EACH_SIDE + 1)]
  const [count, middle] = [to - from, (from + to - 1) / 2]
  let [total, moment] = [0, 0]
  for (let i = from; i < to; i++) {
    total += times[i] - time
    moment += (i - middle) * (times[i] - time)
  }
  const period = moment / ((count ** 3 - count) / 12)
  const sample = period > 0 ? Math.round(middle - total / count / period) + 0 : near
  return Math.min(end, start > 0 ? Math.max(start, sample) : sample)
}
