// Every list here is in order of time and free of overlaps, as `mergeSpans` leaves it.
import type { Span } from './span'

/** Found by bisection, since an hour holds thousands of spans. */
export function overlapping<Item extends Span>(spans: readonly Item[], { start, end }: Span): Item[] {
  let first = 0
  for (let past = spans.length; first < past;) {
    const middle = (first + past) >> 1
    if (spans[middle].end <= start) first = middle + 1
    else past = middle
  }
  let last = first
  while (last < spans.length && spans[last].start < end) last++
  return spans.slice(first, last)
}

/** The parts of `span` that `spans` cover. */
export function partsInside(span: Span, spans: readonly Span[]): Span[] {
  return overlapping(spans, span).map(({ start, end }) => ({
    start: Math.max(start, span.start),
    end: Math.min(end, span.end),
  }))
}

/** The parts of `span` that `spans` do not cover. */
export function partsOutside(span: Span, spans: readonly Span[]): Span[] {
  const cuts = partsInside(span, spans)
  return [span.start, ...cuts.map(({ end }) => end)]
    .map((start, at) => ({ start, end: cuts[at]?.start ?? span.end }))
    .filter(({ start, end }) => end > start)
}
