import { Problem } from '@shared/problem'
import { cholesky, lowerScatter, type Matrix, solveLower, subtract, trace, zeros } from '../../signal/linear-algebra'
import type { PlacedView } from './features'
import { meanOfKnown } from './known-features'
import { type Variation, weighted } from './variation'

/** The share of the covariance that is replaced by its diagonal. One person's windows are too few to trust further. */
const SHRINKAGE = { cohort: 0.15, alone: 0.5 }

/** How much of that diagonal is each feature's own variance; the rest is the mean of all. */
const OWN_VARIANCE_SHARE = { cohort: 0, alone: 0.7 }

/** Damps the few directions in which everyone differs, such as the size of alpha: impostors resemble people there. */
const BETWEEN_PEOPLE_WEIGHT = 0.15

/** What changes between visits counts in full, since no averaging removes it. */
const BETWEEN_VISITS_WEIGHT = 1

/** The variance of an electrode's log power that is put down to how it sits today, and that one visit cannot show. */
const GAIN_VARIANCE = 0.01

/** Keeps a signal that never varies from making the covariance singular. */
const LEAST_VARIANCE = 1e-9

/** A feature that most of the cohort lacks has no centre to speak of, and is not compared. */
const LEAST_COHORT_SHARE = 0.5

/** Takes a row's features of one view to where the cohort's centre is zero and a person's own variation is alike all round. */
export type Whiten = (row: Float64Array | Float32Array) => Float64Array

export interface Whitening {
  /** NaN for the features that cannot be compared. */
  centre: Float64Array
  /** For some of a view's features, by their places in it. */
  of(view: PlacedView, features: readonly number[]): Whiten
}

export function fitWhitening(people: readonly Variation[]): Whitening {
  const centre = meanOfKnown(
    people.map((person) => person.centre),
    LEAST_COHORT_SHARE,
  )
  const shifts = [
    ...weighted(
      people.map((person) => subtract(person.centre, centre)),
      BETWEEN_PEOPLE_WEIGHT,
    ),
    ...weighted(
      people.flatMap(({ visitShifts }) => visitShifts),
      BETWEEN_VISITS_WEIGHT,
    ),
  ]
  const withinVisit = new Map<PlacedView, Float32Array>()
  const fitted = new Map<string, Whiten>()

  function fit(view: PlacedView, features: readonly number[]): Whiten {
    const within = withinVisit.get(view) ?? sumOf(people.map((person) => person.withinVisit(view)))
    withinVisit.set(view, within)
    const places = features.map((feature) => view.start + feature)
    const knownTo = places.map((at) => people.filter((person) => !Number.isNaN(person.centre[at])).length)
    const covariance = partOf(
      within,
      features,
      knownTo.map((count) => 1 / Math.sqrt(count)),
    )
    shrinkLower(covariance, people.length > 1 ? 'cohort' : 'alone')
    addLower(covariance, lowerScatter(shifts.map((row) => Float64Array.from(places, (at) => row[at]))))
    for (const rising of view.gainFeatures) {
      const kept = rising.map((feature) => features.indexOf(feature)).filter((at) => at >= 0)
      for (const i of kept) for (const j of kept) covariance.data[i * covariance.columns + j] += GAIN_VARIANCE
    }
    const root = cholesky(covariance)
    if (!root) throw new Problem('too-little-signal', 'The enrolled signal cannot be modelled; record it again.')
    const centred = new Float64Array(places.length)
    return (row) => {
      for (let i = 0; i < places.length; i++) centred[i] = row[places[i]] - centre[places[i]]
      return solveLower(root, centred)
    }
  }

  return {
    centre,
    of(view, features) {
      const key = `${view.start} ${features.join()}`
      const whiten = fitted.get(key) ?? fit(view, features)
      fitted.set(key, whiten)
      return whiten
    },
  }
}

/** The lower half of the rows and columns of some features, each scaled. */
function partOf(lower: Float32Array, features: readonly number[], scales: readonly number[]): Matrix {
  const size = features.length
  const part = zeros(size, size)
  for (let i = 0; i < size; i++) {
    const from = (features[i] * (features[i] + 1)) / 2
    for (let j = 0; j <= i; j++) part.data[i * size + j] = scales[i] * scales[j] * lower[from + features[j]]
  }
  return part
}

/** Four at a pass: this sum is most of the cost of a fit, and it is bound by memory. */
function sumOf(parts: readonly Float32Array[]): Float32Array {
  const total = new Float32Array(parts[0].length)
  const nothing = new Float32Array(total.length)
  for (let first = 0; first < parts.length; first += 4) {
    const [a, b = nothing, c = nothing, d = nothing] = parts.slice(first, first + 4)
    for (let i = 0; i < total.length; i++) total[i] += a[i] + b[i] + c[i] + d[i]
  }
  return total
}

function addLower({ rows: size, data }: Matrix, lower: Float32Array): void {
  for (let i = 0, from = 0; i < size; i++) {
    for (let at = i * size, end = at + i; at <= end; at++) data[at] += lower[from++]
  }
}

function shrinkLower(covariance: Matrix, basis: 'cohort' | 'alone'): void {
  const { rows: size, data } = covariance
  const [share, own] = [SHRINKAGE[basis], OWN_VARIANCE_SHARE[basis]]
  const meanVariance = trace(covariance) / size
  for (let i = 0; i < size; i++) {
    const target = own * data[i * size + i] + (1 - own) * meanVariance
    for (let j = 0; j <= i; j++) data[i * size + j] *= 1 - share
    data[i * size + i] += share * target + LEAST_VARIANCE
  }
}
