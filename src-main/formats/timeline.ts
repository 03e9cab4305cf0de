import type { Span } from '@shared/span'
import type { Gap, Marker } from '../signal/recording'
import { countWhile } from './bisection'

export interface Timeline {
  gaps: Gap[]
  markers: Marker[]
}

/** How MNE and EEGLAB mark a break in a file that cannot hold one. MNE puts both of its labels on a join. */
const JOIN_LABEL = 'EDGE boundary'
const BREAK_LABEL = 'BAD boundary'
const BREAK_KINDS = new Map<string, Gap['kind']>([
  [JOIN_LABEL, 'join'],
  ['boundary', 'join'],
  [BREAK_LABEL, 'lost'],
])

/** A timeline for a format that holds markers only. */
export function markersWithBreaks({ gaps, markers }: Timeline): Marker[] {
  const breaks = gaps.flatMap(({ atSample, kind }) =>
    (kind === 'join' ? [BREAK_LABEL, JOIN_LABEL] : [BREAK_LABEL]).map((label) => ({ atSample, label })),
  )
  return [...breaks, ...markers].sort((a, b) => a.atSample - b.atSample)
}

/** Where a tick of the recording's clock, which runs on through the samples that gaps lost, lies among the samples. */
export function sampleAtTick(gaps: readonly Gap[]): (tick: number) => number {
  const losses = gaps.filter(({ lostSamples }) => lostSamples).sort((a, b) => a.atSample - b.atSample)
  let total = 0
  const lostBefore = [0, ...losses.map(({ lostSamples }) => (total += lostSamples ?? 0))]
  return (tick) => {
    const passed = countWhile(losses.length, (at) => losses[at].atSample + lostBefore[at] <= tick)
    return Math.max(losses[passed - 1]?.atSample ?? -Infinity, tick - lostBefore[passed])
  }
}

function mergeGaps(a: Gap, b: Gap): Gap {
  const known = a.lostSamples !== null || b.lostSamples !== null
  if (known) return { ...a, kind: 'lost', lostSamples: (a.lostSamples ?? 0) + (b.lostSamples ?? 0) }
  return a.kind === 'join' ? a : b
}

/** The part inside `span`, counted from its start: in order, one gap to a place, and break markers made gaps. */
export function timelineIn({ gaps, markers }: Timeline, { start, end }: Span): Timeline {
  const marked = markers.flatMap(({ atSample, label }): Gap[] => {
    const kind = BREAK_KINDS.get(label)
    return kind ? [{ atSample, lostSamples: null, kind }] : []
  })
  const byPlace = new Map<number, Gap>()
  for (const gap of [...gaps, ...marked]) {
    const other = byPlace.get(gap.atSample)
    if (gap.atSample > start && gap.atSample < end) byPlace.set(gap.atSample, other ? mergeGaps(other, gap) : gap)
  }
  const seen = new Set<string>()
  const kept = markers.filter(({ atSample, label }) => {
    const key = `${atSample} ${label}`
    return atSample >= start && atSample < end && !BREAK_KINDS.has(label) && !seen.has(key) && seen.add(key)
  })
  const inOrder = <T extends { atSample: number }>(items: T[]): T[] =>
    items.map((item) => ({ ...item, atSample: item.atSample - start })).sort((a, b) => a.atSample - b.atSample)
  return { gaps: inOrder([...byPlace.values()]), markers: inOrder(kept) }
}

/** No electrode gives a gigavolt in any unit, and sums of squares of larger values overflow. */
const LARGEST_VALUE = 1e18

function missingSamples(columns: readonly Float64Array[]): Uint8Array | null {
  let missing: Uint8Array | null = null
  for (const values of columns) {
    for (let i = 0; i < values.length; i++) {
      if (!(Math.abs(values[i]) < LARGEST_VALUE)) (missing ??= new Uint8Array(values.length))[i] = 1
    }
  }
  return missing
}

/** Takes out each sample at which a channel has no value, in place, and records a gap there. */
export function withoutMissing(
  columns: readonly Float64Array[],
  timeline: Timeline,
): Timeline & { columns: Float64Array[]; dropped: number } {
  const missing = missingSamples(columns)
  if (!missing) return { ...timeline, columns: [...columns], dropped: 0 }

  const moved = new Uint32Array(missing.length)
  const lost: Gap[] = []
  let kept = 0
  for (let i = 0, run = 0; i < missing.length; i++) {
    moved[i] = kept
    if (missing[i]) {
      run++
      continue
    }
    if (run > 0) lost.push({ atSample: kept, lostSamples: run, kind: 'lost' })
    for (const values of columns) values[kept] = values[i]
    kept++
    run = 0
  }
  const move = <T extends { atSample: number }>(item: T): T => ({ ...item, atSample: moved[item.atSample] })
  const closed = { gaps: [...timeline.gaps.map(move), ...lost], markers: timeline.markers.map(move) }
  return {
    ...timelineIn(closed, { start: 0, end: kept }),
    columns: columns.map((values) => values.subarray(0, kept)),
    dropped: missing.length - kept,
  }
}
