import { addScaled, dot, meanRow, norm, subtract } from '../../signal/linear-algebra'
import { sum } from '../../signal/statistics'
import type { DescribedTrial, Matcher } from '../method'
import { type Comparison, comparisonOf } from './comparison'
import type { Layout } from './features'
import { patternOf } from './known-features'
import type { Whiten, Whitening } from './whitening'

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

interface Whitened {
  comparison: Comparison
  points: Point[]
}

export interface Reference {
  template: Float32Array
  pattern: string
  /** Of each view, whitened for a probe with every electrode. They are all that is saved of a reference. */
  lengths: readonly number[]
  /** Whitened for such a probe, unless the reference was restored; and for the last probe that lacked an electrode. */
  usual?: Whitened
  latest?: Whitened
}

/** A probe, as it is compared with the templates of one pattern. */
interface WhitenedProbe extends Whitened {
  dots?: ReturnType<Whiten['dotWith']>[]
}

/**
 * Scores by the weighted mean of the views' cosines about the cohort's centre. A person alone is their own centre
 * and has no direction from it, so there the score is the mean negative log distance.
 */
export function matcherOf(whitening: Whitening, layout: Layout): Matcher<Float32Array, Reference> {
  const comparisons = new Map<string, Comparison>()
  const comparisonFor = (key: string, rows: readonly (Float64Array | Float32Array)[]): Comparison => {
    const comparison = comparisons.get(key) ?? comparisonOf(layout, whitening, rows)
    comparisons.set(key, comparison)
    return comparison
  }
  const whitened = (template: Float32Array, comparison: Comparison): Whitened => ({
    comparison,
    points: comparison.map(({ whiten }) => pointOf(whiten(template))),
  })
  const pool = pooling()
  const alone = whitening.people === 1

  return {
    prepare(template, saved) {
      // Looking for unknown features would be most of the cost of restoring a large gallery.
      const pattern = saved?.[0] === 0 ? '' : patternOf(template)
      if (saved && !alone) return { template, pattern, lengths: saved.slice(1) }
      const usual = whitened(template, comparisonFor(`/${pattern}`, [template]))
      return { template, pattern, lengths: usual.points.map(({ length }) => length), usual }
    },
    save: { model: () => whitening.save(), reference: ({ pattern, lengths }) => [pattern.length, ...lengths] },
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
      const pooled = new Map<string, WhitenedProbe>()
      const scores = new Float64Array(references.length)
      for (let at = 0; at < references.length; at++) {
        const reference = references[at]
        let own = pooled.get(reference.pattern)
        if (!own) {
          const rows = [reference.template, ...means.map(({ row }) => row)]
          const comparison = comparisonFor(`${lacking}/${reference.pattern}`, rows)
          pooled.set(
            reference.pattern,
            (own = { comparison, points: comparison.map(({ whiten }) => pool(probe, whiten)) }),
          )
        }
        if (own.comparison.length === 0) scores[at] = NaN
        else if (lacking === '' && !reference.usual) scores[at] = scoreRestored(own, reference)
        else {
          let theirs = lacking === '' ? reference.usual : reference.latest
          if (theirs?.comparison !== own.comparison)
            theirs = reference.latest = whitened(reference.template, own.comparison)
          scores[at] = scoreWhitened(own, theirs, alone, expected)
        }
      }
      return scores
    },
  }
}

function scoreWhitened({ comparison, points }: Whitened, template: Whitened, alone: boolean, expected: number): number {
  let score = -expected
  for (let at = 0; at < points.length; at++) {
    const point = points[at]
    const other = template.points[at]
    score +=
      comparison[at].weight *
      (alone ? closeness(point, other) : similarity(dot(point.values, other.values), point.length, other.length))
  }
  return score
}

/** The same score without whitening the template, which for thousands of people would take seconds. */
function scoreRestored(probe: WhitenedProbe, { template, lengths }: Reference): number {
  const { comparison, points } = probe
  probe.dots ??= comparison.map(({ whiten }, at) => whiten.dotWith(points[at].values))
  let score = 0
  for (let at = 0; at < points.length; at++) {
    score += comparison[at].weight * similarity(probe.dots[at](template), points[at].length, lengths[at])
  }
  return score
}

function similarity(product: number, probeLength: number, templateLength: number): number {
  const cosine = product / (probeLength * templateLength)
  const reach = (Math.abs(cosine) * probeLength) / templateLength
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
