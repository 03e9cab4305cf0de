import { METHOD_FACTS } from '@shared/methods'
import { Problem } from '@shared/problem'
import type { PublishedMethodId, Reproduction, ReproductionProgress } from '@shared/reproduction'
import { openDataset, selectEntries } from '../../formats/dataset'
import { methodById } from '../../methods'
import { marHashExperiment } from './mar-hash'
import { pictureGammaExperiment } from './picture-gamma'
import { singleArExperiment } from './single-ar'
import { Study, type Findings, type StudyOptions } from './study'
import { thoughtLdcExperiment } from './thought-ldc'
import { twoStageExperiment } from './two-stage'

export type { StudyOptions } from './study'

const EXPERIMENTS: Record<PublishedMethodId, (study: Study) => Promise<Findings>> = {
  'two-stage': twoStageExperiment,
  'thought-ldc': thoughtLdcExperiment,
  'picture-gamma': pictureGammaExperiment,
  'mar-hash': marHashExperiment,
  'single-ar': singleArExperiment,
}

const FLATTERY =
  "Training and test windows come from the same recordings, as in the paper. That makes any method look better than it is. The station's own error rates come from an open-set evaluation."

/** Runs a paper's own experiment on a dataset, without the station's quality gate. The same seed gives the same tables. */
export async function reproduce(
  method: PublishedMethodId,
  datasetPath: string,
  options: StudyOptions = {},
  onProgress: (progress: ReproductionProgress) => void = () => {},
): Promise<Reproduction> {
  const dataset = await openDataset(datasetPath)
  const entries = options.select === undefined ? dataset.entries : selectEntries(dataset, options.select)
  if (new Set(entries.map(({ subject }) => subject)).size < 2) {
    throw new Problem(
      'too-few-people',
      `There are recordings of only one person (${entries[0].subject}) to tell apart; choose a dataset with at least two.`,
    )
  }
  const study = new Study(methodById(method), entries, options, onProgress)
  const findings = await EXPERIMENTS[method](study)
  onProgress({ fraction: 1, step: 'Done' })
  return {
    method,
    paper: METHOD_FACTS[method].paper ?? '',
    dataset: dataset.name,
    notes: [...dataset.warnings, ...study.notes, FLATTERY],
    ...findings,
  }
}
