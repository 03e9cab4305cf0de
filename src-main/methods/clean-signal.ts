import { Problem } from '@shared/problem'
import { mergeSpans, type Span } from '@shared/span'
import { isConstant } from '../signal/centring'
import { continuousSpans, windowsIn, type Recording } from '../signal/recording'
import type { Trial } from './method'

/** The stretches with neither a gap nor an excluded sample. Each is filtered alone, so no artefact rings into a row. */
export function cleanStretches({ recording, excluded }: Trial): Span[] {
  const holes = mergeSpans(excluded)
  return continuousSpans(recording).flatMap((span) => {
    const inside = holes.filter(({ start, end }) => end > span.start && start < span.end)
    const starts = [span.start, ...inside.map(({ end }) => end)]
    return starts
      .map((start, index) => ({ start, end: inside.at(index)?.start ?? span.end }))
      .filter(({ start, end }) => end > start)
  })
}

/** Every channel's samples within a span. They share the recording's memory. */
export function samplesIn(recording: Recording, span: Span): Float64Array[] {
  return recording.channels.map(({ microvolts }) => microvolts.subarray(span.start, span.end))
}

/** Consecutive windows, but for those with a flat channel, whose features would be rounding error. */
export function nonFlatWindows(channels: readonly Float64Array[], length: number): Span[] {
  return windowsIn({ start: 0, end: channels[0].length }, length).filter(
    ({ start, end }) => !channels.some((x) => isConstant(x, start, end)),
  )
}

/** For callers that have no quality gate before them. */
export function refuseFlatElectrodes({ channels }: Recording): void {
  const flat = channels.filter(({ microvolts }) => isConstant(microvolts)).map(({ name }) => name)
  if (flat.length === 0) return
  throw new Problem(
    'too-little-signal',
    `The signal is flat throughout at ${flat.join(', ')}; choose other electrodes (--channels), or record again.`,
  )
}
