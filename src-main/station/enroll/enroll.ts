import type { EnrollmentResult } from '@shared/decision'
import { Problem, isProblem } from '@shared/problem'
import type { GallerySummary } from '../galleries/summary'
import type { Workspace } from '../session/workspace'
import type { ValidatedEnrollment, VisitTrial } from './enrollment-progress'
import { type EnrollOptions, type SavedEnrollment, saveEnrollment } from './save-enrollment'

const NO_SUMMARY: GallerySummary = {
  provisional: false,
  thresholds: null,
  errorRates: null,
  genuineScores: [],
  impostorScores: [],
}

/** Enrolls a person or adds a visit, and gives their thresholds. */
export async function enroll(
  workspace: Workspace,
  validatedEnrollment: ValidatedEnrollment,
  trials: readonly VisitTrial[],
  options?: EnrollOptions,
): Promise<EnrollmentResult> {
  const enrolled = await saveEnrollment(workspace, validatedEnrollment, trials, options)
  const summary = await gallerySummaryOf(workspace, enrolled).catch((error: unknown) => {
    if (!isProblem(error)) throw error
    if (error.code === 'store-unavailable') throw new SavedWithoutThresholds(enrolled)
    throw new Problem(error.code, `"${enrolled.facts.id}" is enrolled, but has no thresholds yet. ${error.message}`)
  })
  return { ...enrolled.facts, ...summary }
}

/** The store went away after an enrollment had committed, and before its thresholds were read. */
export class SavedWithoutThresholds extends Problem {
  constructor(readonly enrolled: SavedEnrollment) {
    const cause = `The enrollment of "${enrolled.facts.id}" is saved, but the store could not be reached just afterwards`
    super('store-unavailable', `${cause}, so its thresholds are not shown; do not repeat it.`)
  }
}

async function gallerySummaryOf(workspace: Workspace, { uid, gallery }: SavedEnrollment): Promise<GallerySummary> {
  const { galleries } = workspace
  if (gallery === null) return galleries.sync().then(() => NO_SUMMARY)
  const { fmr, trials: mostTrials } = await workspace.settings()
  return galleries.run('summary', { gallery, fmr, mostTrials, uid })
}
