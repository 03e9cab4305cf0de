import type { Span } from '@shared/span'
import { lowerScatter, meanRow, subtract } from '../../signal/linear-algebra'
import { type DescribedTrial, LEAST_KNOWN_SHARE, type VisitMean } from '../method'
import { meanOfKnown } from './known-features'

/** Slow changes survive the averaging of trials, so they count for more than their share of the variance. */
const WINDOW_WEIGHT = 0.2
const TRIAL_WEIGHT = 0.6
const DRIFT_WEIGHT = 0.5

/** Windows overlap by half, so more of them add time and little else. */
const MOST_WINDOWS = 60

/** A visit of this many windows errs as much by chance as by its day, and so counts half as much as a long one. */
const HALF_WEIGHT_WINDOWS = 9

/** How one person differs from themselves. */
export interface Variation {
  centre: Float64Array
  /** The lower half of a view's covariance within a visit, row after row. Unknown features add nothing to it. */
  withinVisit(view: Span): Float32Array
  /** Each visit's departure from the centre. Empty with one visit. */
  visitShifts: Float64Array[]
}

/** Calibration fits on the same people seven times, and the next enrollment does so again. */
const known = new WeakMap<readonly DescribedTrial[], Variation>()

export function centreOf(trials: readonly DescribedTrial[]): Float64Array {
  return centreOfVisits(visitsOf(trials).map(visitMeanOf))
}

function visitMeanOf(visit: readonly DescribedTrial[]): VisitMean {
  return { mean: meanOf(visit), windows: visit.reduce((sum, { rows }) => sum + rows.length, 0) }
}

/** The mean of the visits' means, so that a long visit does not outweigh the others, nor a brief one add its noise. */
export function centreOfVisits(visits: readonly VisitMean[]): Float64Array {
  return meanOfKnown(
    visits.map(({ mean }) => mean),
    0,
    visits.map(({ windows }) => windows / (windows + HALF_WEIGHT_WINDOWS)),
  )
}

export function variationOf(trials: readonly DescribedTrial[]): Variation {
  let variation = known.get(trials)
  if (!variation) known.set(trials, (variation = measure(trials)))
  return variation
}

function measure(trials: readonly DescribedTrial[]): Variation {
  const visits = visitsOf(trials)
  const visitMeans = visits.map(visitMeanOf)
  const means = visitMeans.map(({ mean }) => mean)
  const centre = centreOfVisits(visitMeans)
  const residuals = (
    view: Span,
    weight: number,
    rowsOf: (visit: DescribedTrial[]) => Float64Array[],
  ): Float64Array[] => {
    const all = visits.flatMap((visit, index) => rowsOf(visit).map((row) => ({ row, mean: means[index] })))
    const stride = Math.ceil(all.length / MOST_WINDOWS)
    const part = (row: Float64Array): Float64Array => row.subarray(view.start, view.end)
    const taken = all.filter((_, index) => index % stride === 0)
    return weighted(
      taken.map(({ row, mean }) => subtract(part(row), part(mean))),
      weight,
    )
  }
  const trialMeans = new Map(visits.map((visit) => [visit, visit.map(({ rows }) => meanRow(rows))]))
  const laterMeans = new Map(visits.map((visit) => [visit, [meanOf(visit.slice(visit.length >> 1))]]))
  // Most views of pairs are never asked for.
  const scatters = new Map<number, Float32Array>()
  return {
    centre,
    withinVisit(view) {
      const scatter =
        scatters.get(view.start) ??
        lowerScatter([
          ...residuals(view, WINDOW_WEIGHT, (visit) => visit.flatMap(({ rows }) => rows)),
          ...residuals(view, TRIAL_WEIGHT, (visit) => trialMeans.get(visit) ?? []),
          ...residuals(view, DRIFT_WEIGHT, (visit) => laterMeans.get(visit) ?? []),
        ])
      scatters.set(view.start, scatter)
      return scatter
    },
    visitShifts: visits.length > 1 ? means.map((mean) => subtract(mean, centre)) : [],
  }
}

/** Scaled so that their scatter is `weight` times their covariance. What is unknown becomes 0. */
export function weighted(rows: readonly Float64Array[], weight: number): Float64Array[] {
  const scale = Math.sqrt(weight / rows.length)
  return rows.map((row) => {
    const scaled = new Float64Array(row.length)
    for (let at = 0; at < row.length; at++) scaled[at] = scale * row[at] || 0
    return scaled
  })
}

function visitsOf(trials: readonly DescribedTrial[]): DescribedTrial[][] {
  const filled = trials.filter(({ rows }) => rows.length > 0)
  return [...new Set(filled.map(({ visit }) => visit))].map((name) => filled.filter(({ visit }) => visit === name))
}

export function meanOf(trials: readonly DescribedTrial[]): Float64Array {
  return meanOfKnown(
    trials.flatMap(({ rows }) => rows),
    LEAST_KNOWN_SHARE,
  )
}
