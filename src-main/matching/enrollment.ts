import { createHash } from 'node:crypto'
import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import { TASK_TITLES, TRIAL_SECONDS } from '@shared/tasks'
import { type DescribedTrial, LEAST_KNOWN_SHARE, type Method, type Setup } from '../methods/method'
import type { TimedTrial } from './describe'
import { maxElectrodesLeftOut } from './left-out'
import { groupedBy, spreadOver } from './sampling'

/** Four minutes tell a fit all that one person can, and keep its cost bounded however long the recordings are. */
const MOST_COHORT_TRIALS = 24

/** The small part of an enrollment, which stays in memory for everyone. Plain data, with typed arrays. */
export interface Enrollment {
  template: unknown
  visits: number
  /** Equal for enrollments that begin with the very same signal. */
  origin: string
  /** The electrodes that no visit had for long enough. Absent from what earlier releases stored. */
  leftOut?: string[]
}

/** The bulky part, needed only while the person is in the fitting cohort: rows in pieces of one trial's length. */
export type CohortRows = DescribedTrial[]

export function makeEnrollment(
  method: Method,
  setup: Setup,
  described: readonly TimedTrial[],
  key: Uint8Array,
): { enrollment: Enrollment; rows: CohortRows } {
  const { title, tasks } = METHOD_FACTS[method.id]
  const trials = described.filter(({ task }) => tasks.includes(task))
  if (described.length > 0 && trials.length === 0) {
    const wanted = tasks.filter((task) => task !== 'unspecified').map((task) => TASK_TITLES[task])
    throw new Problem('missing-task', `${title} cannot use these recordings' tasks; record ${wanted.join(' or ')}.`)
  }
  const pieces = trials.flatMap((trial) => inPieces(trial, method.minimumRows.probe))
  const rowCount = trials.reduce((sum, { rows }) => sum + rows.length, 0)
  // Two pieces are the fewest that show how much a person varies.
  const needed = Math.max(method.minimumRows.enroll, 2 * method.minimumRows.probe)
  if (rowCount < needed) {
    throw new Problem(
      'too-little-signal',
      `There is too little clean signal to enroll (${rowCount} of the ${needed} windows that ${title} needs); ` +
        `record for longer while the subject keeps still.`,
    )
  }
  const visits = groupedBy(pieces.length > 1 ? pieces : halves(pieces[0]), ({ visit }) => visit)
  const share = Math.ceil(MOST_COHORT_TRIALS / visits.length)
  const leftOut = leftOutOfAll(setup, visits)
  if (leftOut.length > maxElectrodesLeftOut(method, setup)) {
    throw new Problem(
      'too-little-signal',
      `Too many electrodes were bad for most of the time (${leftOut.join(', ')}); fix them and record again.`,
    )
  }
  const template = method.template(trials, setup, key)
  return {
    enrollment: { template, visits: visits.length, origin: originOf(trials[0]), leftOut },
    rows: spreadOver(visits, MOST_COHORT_TRIALS).flatMap((visit) => spreadOver(visit, share)),
  }
}

function leftOutOfAll({ electrodes }: Setup, visits: readonly DescribedTrial[][]): string[] {
  const windows = (trials: readonly DescribedTrial[]): number => trials.reduce((sum, { rows }) => sum + rows.length, 0)
  return electrodes.filter((name) =>
    visits.every(
      (visit) => windows(visit.filter(({ leftOut }) => !leftOut?.includes(name))) < LEAST_KNOWN_SHARE * windows(visit),
    ),
  )
}

function originOf({ rows }: DescribedTrial): string {
  return createHash('sha256').update(rows[0]).digest('base64').slice(0, 12)
}

/** A recording's rows in pieces of about one trial. */
export function inPieces(trial: TimedTrial, fewestRows: number): DescribedTrial[] {
  const count = Math.min(Math.round(trial.seconds / TRIAL_SECONDS), Math.floor(trial.rows.length / fewestRows))
  return split(trial, Math.max(1, count))
}

function halves(trial: DescribedTrial): DescribedTrial[] {
  return split(trial, 2)
}

function split({ task, visit, rows, leftOut }: DescribedTrial, count: number): DescribedTrial[] {
  const edge = (index: number): number => Math.round((index * rows.length) / count)
  return Array.from({ length: count }, (_, index) => ({
    task,
    visit,
    leftOut,
    rows: rows.slice(edge(index), edge(index + 1)),
  }))
}
