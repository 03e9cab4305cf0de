import { randomUUID } from 'node:crypto'
import { entitiesOf } from '@shared/bids-names'
import { Problem } from '@shared/problem'
import type { Source } from '@shared/source'
import type { TaskId } from '@shared/tasks'
import type { RecordingFile } from '../../formats'
import type { RecordedTrial } from '../capture/recorded-trial'
import { fileVisitId } from './days'
import type { VisitTrial } from './enrollment-progress'

/** Files that are enrolled together are one visit, unless their BIDS names give different sessions. */
export function trialsOfFiles(
  files: readonly (Pick<RecordingFile, 'name' | 'recording' | 'task'> & Pick<RecordedTrial, 'startedAt'>)[],
  task?: TaskId,
): VisitTrial[] {
  const batch = randomUUID()
  const recordedAt = new Date().toISOString()
  return files.map((file) => ({
    recording: file.recording,
    task: task ?? file.task,
    visit: fileVisitId(batch, entitiesOf(file.name).ses),
    recordedAt,
    startedAt: file.startedAt,
  }))
}

/** An export of simulated signal stays simulated when it is read back. */
export function sourceOfFiles(files: readonly Pick<RecordingFile, 'simulated'>[]): Source {
  if (!files.some(({ simulated }) => simulated)) return 'file'
  if (files.every(({ simulated }) => simulated)) return 'simulated'
  throw new Problem('bad-input', 'Some of these files are simulated and some are real; give only one kind.')
}
