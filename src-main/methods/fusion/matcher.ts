import { addScaled, dot, meanRow, norm, subtract } from '../../signal/linear-algebra'
import { sum } from '../../signal/statistics'
import type { DescribedTrial, Matcher } from '../method'
import { type Comparison, comparisonOf } from './comparison'
import type { Layout } from './features'
import { patternOf } from './known-features'
import { variationOf } from './variation'
import { fitWhitening, type Whiten } from './whitening'

/** Keeps a probe that is the template itself from scoring infinity. */
const LEAST_DISTANCE = 1e-6

/** More windows bring anyone nearer, by averaging noise away: a second trial by 0.09 on real EEG. */
const CLOSENESS_PER_LOG_WINDOWS = 0.13

/**
 * An impostor who is far out in one direction, as by a very large alpha, has a good cosine with everyone who leans that
 * way. A person's own probes seldom reach further along their template than this share of it, so further costs score.
 */
const USUAL_REACH = 0.66

/** One view of a probe or a template, whitened. */
interface Point {
  values: Float64Array
  length: number
}

export interface Reference {
  template: Float32Array
  pattern: string
  /** Whitened for a probe with every electrode, and for the last that lacked one. */
  usual: { comparison: Comparison; points: Point[] }
  latest?: Reference['usual']
}

/**
 * Scores by the weighted mean of the views' cosines about the cohort's centre. A person alone is their own centre
 * and has no direction from it, so there the score is the mean negative log distance.
 */
export function fitMatcher(
  cohort: readonly (readonly DescribedTrial[])[],
  layout: Layout,
): Matcher<Float32Array, Reference> {
  const whitening = fitWhitening(cohort.map(variationOf))
  const comparisons = new Map<string, Comparison>()
  const comparisonFor = (key: string, rows: readonly (Float64Array | Float32Array)[]): Comparison => {
    const comparison = comparisons.get(key) ?? comparisonOf(layout, whitening, rows)
    comparisons.set(key, comparison)
    return comparison
  }
  const whitened = (template: Float32Array, comparison: Comparison): Reference['usual'] => ({
    comparison,
    points: comparison.map(({ whiten }) => pointOf(whiten(template))),
  })
  const pool = pooling()
  const alone = cohort.length === 1

  return {
    prepare(template) {
      const pattern = patternOf(template)
      return { template, pattern, usual: whitened(template, comparisonFor(`/${pattern}`, [template])) }
    },
    remoteness(probe) {
      const means = probe.map(meanOf)
      const comparison = comparisonFor(
        `${lackingOf(means)}/`,
        means.map(({ row }) => row),
      )
      return sum(comparison.map(({ weight, whiten }) => weight * Math.log(pool(probe, whiten).length)))
    },
    score(probe, references) {
      const means = probe.map(meanOf)
      const lacking = lackingOf(means)
      const expected = alone ? CLOSENESS_PER_LOG_WINDOWS * Math.log(windowsOf(probe)) : 0
      const pooled = new Map<string, Reference['usual']>()
      return Float64Array.from(references, (reference) => {
        let own = pooled.get(reference.pattern)
        if (!own) {
          const rows = [reference.template, ...means.map(({ row }) => row)]
          const comparison = comparisonFor(`${lacking}/${reference.pattern}`, rows)
          pooled.set(
            reference.pattern,
            (own = { comparison, points: comparison.map(({ whiten }) => pool(probe, whiten)) }),
          )
        }
        const { comparison, points } = own
        if (comparison.length === 0) return NaN
        let theirs = lacking === '' ? reference.usual : reference.latest
        if (theirs?.comparison !== comparison) theirs = reference.latest = whitened(reference.template, comparison)
        let score = -expected
        for (let at = 0; at < points.length; at++) {
          score += comparison[at].weight * (alone ? closeness : similarity)(points[at], theirs.points[at])
        }
        return score
      })
    },
  }
}

function similarity(probe: Point, template: Point): number {
  const cosine = dot(probe.values, template.values) / (probe.length * template.length)
  const reach = (Math.abs(cosine) * probe.length) / template.length
  return cosine / Math.sqrt(Math.max(1, reach / USUAL_REACH))
}

function closeness(probe: Point, template: Point): number {
  return -Math.log(norm(subtract(probe.values, template.values)) + LEAST_DISTANCE)
}

function pointOf(values: Float64Array): Point {
  return { values, length: norm(values) + LEAST_DISTANCE }
}

const trialMeans = new WeakMap<DescribedTrial, { row: Float64Array; pattern: string }>()

function meanOf(trial: DescribedTrial): { row: Float64Array; pattern: string } {
  let mean = trialMeans.get(trial)
  if (!mean) {
    const row = meanRow(trial.rows)
    trialMeans.set(trial, (mean = { row, pattern: patternOf(row) }))
  }
  return mean
}

function lackingOf(means: readonly { pattern: string }[]): string {
  return [...new Set(means.map(({ pattern }) => pattern))].join(';')
}

/** The whitened mean of all windows. Whitening is linear, so a trial is whitened once however often it is pooled. */
function pooling(): (probe: readonly DescribedTrial[], whiten: Whiten) => Point {
  const whitened = new WeakMap<DescribedTrial, Map<Whiten, Float64Array>>()
  const partOf = (trial: DescribedTrial, whiten: Whiten): Float64Array => {
    const parts = whitened.get(trial) ?? new Map<Whiten, Float64Array>()
    const part = parts.get(whiten) ?? whiten(meanOf(trial).row)
    whitened.set(trial, parts.set(whiten, part))
    return part
  }
  return (probe, whiten) => {
    const windows = windowsOf(probe)
    const pooled = new Float64Array(partOf(probe[0], whiten).length)
    for (const trial of probe) addScaled(pooled, partOf(trial, whiten), trial.rows.length / windows)
    return pointOf(pooled)
  }
}

function windowsOf(probe: readonly DescribedTrial[]): number {
  return sum(probe.map(({ rows }) => rows.length))
}
