import { Problem } from '@shared/problem'
import {
  cholesky,
  lowerScatter,
  lowerSolver,
  type Matrix,
  solveLowerTransposed,
  subtract,
  sumOfSingles,
} from '../../signal/linear-algebra'
import { reusedMemory } from '../../signal/scratch'
import { mean } from '../../signal/statistics'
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

/** A model that has met many sets of bad electrodes saves the views that it fitted first and last. */
const SAVED_AT_EACH_END = 8

type Row = Float64Array | Float32Array

/** Takes a row's features of one view to where the cohort's centre is zero and a person's own variation is alike all round. */
export interface Whiten {
  (row: Row): Float64Array
  /** Gives the dot product of `whitened` with any row as it would be whitened, at the cost of the product alone. */
  dotWith(whitened: Float64Array): (row: Row) => number
}

export interface Whitening {
  people: number
  /** NaN for the features that cannot be compared. */
  centre: Float64Array
  /** For some of a view's features, by their places in it. */
  of(view: PlacedView, features: readonly number[]): Whiten
  save(): SavedWhitening
}

export interface SavedWhitening extends Pick<Whitening, 'people' | 'centre'> {
  /** The Cholesky factor of each covariance that has been needed, by its view and features. */
  roots: [key: string, root: Matrix][]
}

type RootOf = (view: PlacedView, features: readonly number[]) => Matrix

export function fitWhitening(people: readonly Variation[]): Whitening {
  const centre = meanOfKnown(
    people.map((person) => person.centre),
    LEAST_COHORT_SHARE,
  )
  return restoreWhitening({ people: people.length, centre, roots: [] }, () => people)
}

/** `cohort` is called only when a covariance is needed that was not saved. */
export function restoreWhitening(saved: SavedWhitening, cohort: () => readonly Variation[]): Whitening {
  const { people, centre } = saved
  const roots = new Map(saved.roots)
  const whitens = new Map<string, Whiten>()
  let rootOf: RootOf | undefined
  return {
    people,
    centre,
    of(view, features) {
      const key = `${view.start} ${features.join()}`
      let whiten = whitens.get(key)
      if (!whiten) {
        const root = roots.get(key) ?? (rootOf ??= covarianceRoots(cohort(), centre))(view, features)
        roots.set(key, root)
        const places = features.map((feature) => view.start + feature)
        whitens.set(key, (whiten = whitenBy(root, centre, places)))
      }
      return whiten
    },
    save: () => ({
      people,
      centre,
      roots: [...roots].filter((_, at) => at < SAVED_AT_EACH_END || at >= roots.size - SAVED_AT_EACH_END),
    }),
  }
}

function whitenBy(root: Matrix, centre: Float64Array, places: readonly number[]): Whiten {
  const centred = new Float64Array(places.length)
  const solve = lowerSolver(root)
  const whiten = (row: Row): Float64Array => {
    for (let i = 0; i < places.length; i++) centred[i] = row[places[i]] - centre[places[i]]
    return solve(centred)
  }
  const dotWith: Whiten['dotWith'] = (whitened) => {
    const weights = solveLowerTransposed(root, whitened)
    return (row) => {
      let product = 0
      for (let i = 0; i < places.length; i++) product += weights[i] * (row[places[i]] - centre[places[i]])
      return product
    }
  }
  return Object.assign(whiten, { dotWith })
}

function covarianceRoots(people: readonly Variation[], centre: Float64Array): RootOf {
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

  return (view, features) => {
    const within = withinVisit.get(view) ?? sumOfSingles(people.map((person) => person.withinVisit(view)))
    withinVisit.set(view, within)
    const places = features.map((feature) => view.start + feature)
    const knownTo = places.map((at) => people.filter((person) => !Number.isNaN(person.centre[at])).length)
    const scales = new Float64Array(knownTo.map((count) => 1 / Math.sqrt(count)))
    const between = lowerScatter(shifts.map((row) => valuesAt(row, places)))
    const covariance = covarianceOf({ within, features, scales }, between, people.length > 1 ? 'cohort' : 'alone')
    for (const rising of view.gainFeatures) {
      const kept = rising.map((feature) => features.indexOf(feature)).filter((at) => at >= 0)
      for (const i of kept) for (const j of kept) covariance.data[i * covariance.columns + j] += GAIN_VARIANCE
    }
    const root = cholesky(covariance)
    if (!root) throw new Problem('too-little-signal', 'The enrolled signal cannot be modelled; record it again.')
    return root
  }
}

function valuesAt(row: Float64Array, places: readonly number[]): Float64Array {
  const values = new Float64Array(places.length)
  for (let i = 0; i < places.length; i++) values[i] = row[places[i]]
  return values
}

/**
 * Some features' rows and columns of `within`, each scaled, then shrunk, plus `between`. Only the lower half means
 * anything, and only until memory is next reused.
 */
function covarianceOf(
  { within, features, scales }: { within: Float32Array; features: readonly number[]; scales: Float64Array },
  between: Float32Array,
  basis: 'cohort' | 'alone',
): Matrix {
  const size = features.length
  const data = reusedMemory()(size * size)
  const [share, own] = [SHRINKAGE[basis], OWN_VARIANCE_SHARE[basis]]
  const rowStart = (row: number): number => (row * (row + 1)) >> 1
  const variances = scales.map((scale, i) => scale * scale * within[rowStart(features[i]) + features[i]])
  const meanVariance = mean(variances)
  for (let i = 0; i < size; i++) {
    const [from, added] = [rowStart(features[i]), rowStart(i)]
    for (let j = 0; j < i; j++) {
      data[i * size + j] = scales[i] * scales[j] * within[from + features[j]] * (1 - share) + between[added + j]
    }
    const target = own * variances[i] + (1 - own) * meanVariance
    data[i * size + i] = variances[i] * (1 - share) + (share * target + LEAST_VARIANCE) + between[added + i]
  }
  return { rows: size, columns: size, data }
}
