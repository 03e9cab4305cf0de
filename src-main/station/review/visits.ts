import type { RecordingReview, VisitSpectra } from '@shared/review'
import type { Workspace } from '../session/workspace'
import { type Analysed, byVisitAndTask } from './analysis/visits'
import { analyserOf } from './recording-analyser'

/** The enrollment recordings of the person who made recording `uid`, less the retaken ones, and that recording. */
export async function visitsAround(workspace: Workspace, uid: string): Promise<VisitSpectra[]> {
  const analyser = analyserOf(workspace)
  const { items } = await workspace.registry.recordings.list<RecordingReview>((await analyser.stored(uid)).personUid)
  const analysed: Analysed[] = []
  for (const stored of items) {
    if (stored.uid !== uid && (stored.purpose !== 'enrollment' || stored.review.state === 'retake')) continue
    analysed.push({
      ...stored,
      spectra: await analyser.ask('spectra', { uid: stored.uid, marks: stored.review.marks }),
    })
  }
  return byVisitAndTask(analysed)
}
