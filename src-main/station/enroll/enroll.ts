import type { EnrollmentResult } from '@shared/decision'
import { Problem, isProblem } from '@shared/problem'
import type { Standing } from '../galleries/standing'
import type { Workspace } from '../session/workspace'
import type { Application } from './application'
import { type EnrollOptions, type Enrolled, type VisitTake, saveEnrollment } from './save-enrollment'

const NO_STANDING: Standing = {
  provisional: false,
  thresholds: null,
  errorRates: null,
  genuineScores: [],
  impostorScores: [],
}

/** Enrolls a person or adds a visit, and gives their thresholds. */
export async function enroll(
  workspace: Workspace,
  application: Application,
  takes: readonly VisitTake[],
  options?: EnrollOptions,
): Promise<EnrollmentResult> {
  const enrolled = await saveEnrollment(workspace, application, takes, options)
  const standing = await standingOf(workspace, enrolled).catch((error: unknown) => {
    if (!isProblem(error)) throw error
    if (error.code === 'store-unavailable') throw new SavedWithoutThresholds(enrolled)
    throw new Problem(error.code, `"${enrolled.facts.id}" is enrolled, but has no thresholds yet. ${error.message}`)
  })
  return { ...enrolled.facts, ...standing }
}

/** The store went away after an enrollment had committed, and before its thresholds were read. */
export class SavedWithoutThresholds extends Problem {
  constructor(readonly enrolled: Enrolled) {
    const cause = `The enrollment of "${enrolled.facts.id}" is saved, but the store could not be reached just afterwards`
    super('store-unavailable', `${cause}, so its thresholds are not shown; do not repeat it.`)
  }
}

async function standingOf(workspace: Workspace, { uid, gallery }: Enrolled): Promise<Standing> {
  const { galleries, compute } = workspace
  if (gallery === null) return galleries.sync().then(() => NO_STANDING)
  const { fmr, trials: mostTrials } = await workspace.settings()
  return galleries.consult([gallery], () => compute.run('matching', 'standing', { gallery, fmr, mostTrials, uid }))
}
