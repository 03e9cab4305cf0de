import { Gallery, makeEnrollment } from '@main/matching'
import type { DescribedTrial, Method, Setup } from '@main/methods/method'
import { meanRow, norm, subtract } from '@main/signal/linear-algebra'
import { Random } from '@main/signal/random'
import { evidenceOf } from '@shared/matching'

export const SETUP: Setup = { method: 'fusion', version: 1, electrodes: ['C3'], rateHz: 250 }

const meanOf = (trials: readonly DescribedTrial[]) => meanRow(trials.flatMap(({ rows }) => rows))

/** People are points and rows are noisy readings of them, so that many thousands of claims cost nothing. */
export function toyMethod({ scale = 1, offset = 0, unfittedBonus = 0 } = {}) {
  const fits: number[] = []
  const method: Method<Float64Array, { point: Float64Array; bonus: number }> = {
    id: 'fusion',
    version: 1,
    minimumRows: { enroll: 6, probe: 2 },
    setUp: () => ({ setup: SETUP, departures: [] }),
    featureNames: () => [],
    describe: () => [],
    template: meanOf,
    fit(cohort) {
      fits.push(cohort.length)
      const fitted = cohort.map(meanOf)
      const unit = (row: Float64Array) => row.map((value) => value / norm(row))
      return {
        prepare: (point) => ({
          point: unit(point),
          bonus: fitted.some((mean) => norm(subtract(mean, point)) < 1e-9) ? 0 : unfittedBonus,
        }),
        score(probe, references) {
          const direction = unit(meanOf(probe))
          return Float64Array.from(
            references,
            ({ point, bonus }) => offset + scale * (bonus - norm(subtract(direction, point))),
          )
        },
      }
    },
  }
  return { method: method as Method, fits }
}

const noise = (seed: string) => {
  const random = new Random(seed)
  return Float64Array.from({ length: 24 }, () => random.normal())
}

export function trialOf(person: string, take: number, visit = 'first', visitShift = 0) {
  const [point, shift] = [noise(person), noise(`${person} ${visit}`)]
  const rows = [0, 1, 2].map((row) =>
    noise(`${person} ${visit} ${take} ${row}`).map((value, i) => point[i] + visitShift * shift[i] + 0.8 * value),
  )
  return { task: 'math' as const, visit, rows, seconds: 10 }
}

export function enrollmentOf(method: Method, person: string, visits = ['first'], visitShift = 0) {
  const trials = visits.flatMap((visit) => [0, 1, 2, 3, 4, 5].map((take) => trialOf(person, take, visit, visitShift)))
  return makeEnrollment(method, SETUP, trials, new Uint8Array(32))
}

export function galleryOf(method: Method, count: number, visits = ['first'], visitShift = 0) {
  const gallery = new Gallery(method, SETUP)
  for (let since = 0; since < count; since++) {
    const { enrollment, rows } = enrollmentOf(method, `p${since}`, visits, visitShift)
    gallery.set({ id: `p${since}`, since, enrollment }, rows)
  }
  return gallery
}

/** The whole procedure, for a claim or, with none, an identification. */
export function attempt(gallery: Gallery, claimed: string | null, actual: string, fmr = 0.01, mostTrials = 2) {
  for (const trials = [trialOf(actual, 100)]; ; trials.push(trialOf(actual, 100 + trials.length))) {
    const question = { fmr, evidence: evidenceOf(trials.length, trials.length === mostTrials) }
    const verdict =
      claimed === null
        ? gallery.identify(trials, question)
        : { ...gallery.verify(claimed, trials, question), id: claimed }
    if (verdict.outcome !== 'doubt') return { ...verdict, trials: trials.length }
  }
}
