import { Problem } from '@shared/problem'
import type { RecordingReview } from '@shared/review'
import { safeFileName } from '../../formats/safe-text'
import { heldBecause } from '../enroll/template-inputs'
import type { Workspace } from '../session/workspace'
import { intendedUse } from './intended-use'
import { analyserOf } from './recording-analyser'
import type { ReportedRecording } from './report/report-data'

/** The report on a person's enrollment recordings, or on those of one visit. Making it is audited as an export. */
export async function personReport(
  workspace: Workspace,
  id: string,
  { visit, negativeUp = false }: { visit?: string; negativeUp?: boolean },
): Promise<{ fileName: string; html: string }> {
  const analyser = analyserOf(workspace)
  const person = await workspace.person(id)
  const { items: stored, damaged } = await workspace.registry.recordings.list<RecordingReview>(person.uid)
  const chosen = stored.filter((each) => (visit === undefined ? each.purpose === 'enrollment' : each.visit === visit))
  if (chosen.length === 0) {
    throw new Problem(
      'bad-input',
      `There is no such recording of "${id}" to report on; choose another person or visit.`,
    )
  }
  const template = await analyser.template(person.uid)
  const items: ReportedRecording[] = []
  for (const recording of chosen) {
    const { uid, task, source, visit, recordedAt, review } = recording
    const reportData = await analyser.ask('reportData', {
      uid,
      marks: review.marks,
      ...intendedUse(recording, template),
    })
    items.push({ ...reportData, task, source, visit, recordedAt, review, heldBecause: heldBecause(person, visit) })
  }
  const html = await workspace.compute.run('review', 'report', {
    title: person.name ? `${person.name} (${person.id})` : person.id,
    subject: `ID ${person.id}`,
    verifiable: template !== null,
    negativeUp,
    author: workspace.account.name,
    madeAt: new Date().toISOString(),
    damaged: damaged.length,
    items,
  })
  await workspace.registry.audit.append(
    workspace.event('export', person.uid, { format: 'report', recordings: items.length }),
  )
  return { fileName: `${safeFileName(person.id)}-signal-report.html`, html }
}
