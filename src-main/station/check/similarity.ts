import { METHOD_FACTS } from '@shared/methods'
import { fusion } from '../../methods/fusion'
import { median, robustDeviation } from '../../signal/statistics'
import type { DescribedSample, Group } from './recording-collector'

/** How alike two samples are, in standard deviations above impostors. -Infinity where they cannot be compared. */
export type Similarity = (a: DescribedSample, b: DescribedSample) => number

/**
 * The model is fitted as if every sample were a person of their own: given the IDs, it would learn to overlook the very
 * difference that shows a mix-up.
 */
export function similarityIn({ setup, samples }: Group): Similarity {
  const matcher = fusion.fit(
    samples.flatMap(({ rows }) => (rows ? [rows] : [])),
    setup,
  )
  const references = samples.map(({ template }) => matcher.prepare(template))
  const [task] = METHOD_FACTS.fusion.tasks
  const scores = samples.map(({ template }) =>
    Float32Array.from(matcher.score([{ task, visit: '', rows: [Float64Array.from(template)] }], references)),
  )
  const between = (a: number, b: number): number => (scores[a][b] + scores[b][a]) / 2
  const strangers = samples
    .flatMap(({ person }, a) =>
      samples.slice(0, a).flatMap((other, b) => (other.person === person ? [] : [between(a, b)])),
    )
    .filter(Number.isFinite)
  const [centre, spread] = [median(strangers), robustDeviation(strangers) || 1]
  // Templates stand for their samples, so that a sample may be given another person's label.
  const positions = new Map(samples.map(({ template }, position) => [template, position]))
  return (a, b) => {
    const similarity = (between(positions.get(a.template) ?? 0, positions.get(b.template) ?? 0) - centre) / spread
    return Number.isNaN(similarity) ? -Infinity : similarity
  }
}

export function nearest(
  similarity: Similarity,
  sample: DescribedSample,
  others: readonly DescribedSample[],
): { sample: DescribedSample | null; score: number } {
  let best: ReturnType<typeof nearest> = { sample: null, score: -Infinity }
  for (const other of others) {
    const score = other === sample ? -Infinity : similarity(sample, other)
    if (score > best.score) best = { sample: other, score }
  }
  return best
}
