import type { IdentityCheck } from '@shared/identity-check'
import type { ReportProgress } from '../compute/messages'
import { RecordingCollector, type LabelledSignal } from './recording-collector'
import { checkDataset } from './dataset'
import { type CheckedGroup, reportOn } from './report'

export interface CheckJobs {
  dataset(path: string, report: ReportProgress): Promise<IdentityCheck>
  /** Takes in one visit, and answers with the number of samples so far. */
  add(visit: { person: string; signals: LabelledSignal[]; simulated: boolean }): number
  report(roll: CheckedGroup): IdentityCheck
}

export function createCheckJobs(): CheckJobs {
  const collection = new RecordingCollector()
  return {
    dataset: (path, report) => checkDataset(path, {}, report),
    add({ person, signals, simulated }) {
      collection.add(person, signals, simulated)
      return collection.size
    },
    report: (roll) => reportOn(collection, roll),
  }
}
