import { createHash } from 'node:crypto'
import { EXPORT_ROLES } from '@shared/contract/transfer'
import { Problem } from '@shared/problem'
import type { RecordingReview } from '@shared/review'
import { mainsHzOf } from '@shared/settings'
import type { ExportFormat } from '@shared/transfer'
import type { ExportedPerson, ExportedTrial } from '../../formats/export'
import { withAnnotations } from '../../formats/export/annotations'
import type { Person, StoredRecording } from '../../registry'
import { throwIfCancelled } from '../cancellation'
import type { RunOptions } from '../compute/compute'
import type { Workspace } from '../session/workspace'

export interface ExportRequest {
  id: string
  /** By default, all of the person's enrollment recordings. */
  recordingUid?: string
  format: ExportFormat
  /** True writes the ID and the dates in place of a pseudonym. */
  identified: boolean
}

export interface NumberedRecording extends StoredRecording {
  visitNumber: number
  run: number
}

/** The same in every export, so that a person's files can be put together. The uid is random and tells nothing. */
function pseudonymOf({ uid }: Person): string {
  return `P${createHash('sha256').update(`pseudonym ${uid}`).digest('hex').slice(0, 10)}`
}

/** A person's recordings, with the enrollment's first, so that its numbers do not shift as verifications expire. */
export async function numberedRecordings(workspace: Workspace, person: Person): Promise<NumberedRecording[]> {
  workspace.require(EXPORT_ROLES)
  const { items, damaged } = await workspace.registry.recordings.list(person.uid)
  if (damaged.length > 0) {
    throw new Problem(
      'store-damaged',
      `A recording of "${person.id}" fails its integrity check; restore a backup, then export.`,
    )
  }
  const ordered = ['enrollment', 'verification'].flatMap((purpose) => items.filter((item) => item.purpose === purpose))
  const visits = [...new Set(ordered.map(({ visit }) => visit))]
  return ordered.map((item, index) => ({
    ...item,
    visitNumber: visits.indexOf(item.visit) + 1,
    run: ordered.slice(0, index + 1).filter(({ visit, task }) => visit === item.visit && task === item.task).length,
  }))
}

/** Decrypts what is to be exported. Nothing is handed over until its audit entry is written. */
export async function personToExport(
  workspace: Workspace,
  { id, recordingUid, format, identified }: ExportRequest,
  { report, signal }: RunOptions = {},
): Promise<ExportedPerson> {
  const { registry } = workspace
  const person = await workspace.person(id)
  const chosen = (await numberedRecordings(workspace, person)).filter(({ uid, purpose }) =>
    recordingUid === undefined ? purpose === 'enrollment' : uid === recordingUid,
  )
  if (chosen.length === 0) throw new Problem('bad-input', `"${id}" has no such recording; choose one that is listed.`)

  const trials: ExportedTrial[] = []
  for (const { uid, task, visitNumber, run, source, recordedAt, startedAt, review } of chosen) {
    throwIfCancelled(signal)
    report?.(trials.length / (chosen.length + 1), 'Decrypting the recordings')
    trials.push({
      recording: withAnnotations(await registry.recordings.samples(uid), review as RecordingReview),
      task,
      visit: visitNumber,
      run,
      simulated: source === 'simulated',
      recordedAt: identified ? new Date(startedAt ?? recordedAt) : undefined,
    })
  }
  await registry.audit.append(workspace.event('export', person.uid, { format, identified, recordings: trials.length }))
  return {
    label: identified ? person.id : pseudonymOf(person),
    trials,
    mainsHz: mainsHzOf(await workspace.settings()) ?? null,
  }
}
