import { isProblem, reportOf } from '@shared/problem'
import type { ImportedPerson } from '@shared/transfer'
import { call } from '../bridge/client'
import type { ChosenFile } from './chosen-files'
import type { Uploader } from './uploader'
import type { Draft } from './draft'
import { type Selection, kindsOf, subjectOf, withCompanions } from './selection'

/** Whom the files are of. */
export interface ImportPlan {
  /** For one person. */
  id: string
  name: string
  /** For a folder of people: what goes before each label, and the sessions, tasks and runs to leave out. */
  prefix: string
  leftOut: string[]
  /** Whether an ID that is taken gets a further visit. The operator must have seen that it will. */
  addVisit: boolean
  /** Confirms one person's new ID that looks like an enrolled one. */
  differentPerson: boolean
  consentVersion: string | null
}

export interface PersonToImport {
  id: string
  name?: string
  recordings: ChosenFile[]
}

export type Imported = { id: string; person: ImportedPerson } | { id: string; person: null; reason: string }

export function peopleToImportOf({ recordings, subjects }: Selection, plan: ImportPlan): PersonToImport[] {
  const kept = recordings.filter((file) => !kindsOf(file).some((kind) => plan.leftOut.includes(kind)))
  if (subjects.length < 2)
    return kept.length > 0 ? [{ id: plan.id, name: plan.name || undefined, recordings: kept }] : []
  return subjects
    .map((subject) => ({ id: plan.prefix + subject, recordings: kept.filter((file) => subjectOf(file) === subject) }))
    .filter((personToImport) => personToImport.recordings.length > 0)
}

/** Enrolls each person whole or not at all. Among many, one person's bad files do not stop the rest. */
export async function enrollAll(
  { uploader, draft, selection, plan }: { uploader: Uploader; draft: Draft; selection: Selection; plan: ImportPlan },
  job: string,
  onImported: (imported: Imported) => void,
): Promise<void> {
  const peopleToImport = peopleToImportOf(selection, plan)
  const oneOfMany = selection.subjects.length > 1
  const shared = {
    reading: draft.reading,
    task: draft.answers.task ?? undefined,
    addVisit: oneOfMany && plan.addVisit ? undefined : plan.addVisit,
    differentPerson: plan.differentPerson,
    consentVersion: plan.consentVersion ?? '',
    oneOfMany,
    job,
  }
  for (const [done, { id, name, recordings }] of peopleToImport.entries()) {
    if (oneOfMany)
      uploader.overall = {
        fraction: done / peopleToImport.length,
        label: `Enrolling ${id}, ${done + 1} of ${peopleToImport.length}`,
      }
    try {
      const person = await uploader.withFiles(withCompanions(selection, recordings), (upload) =>
        call('import.enroll', { ...shared, upload, id, name, paths: recordings.map(({ path }) => path) }),
      )
      onImported({ id, person })
    } catch (error) {
      if (!oneOfMany || isProblem(error, 'cancelled', 'signed-out', 'forbidden', 'needs-consent', 'store-unavailable'))
        throw error
      onImported({ id, person: null, reason: reportOf(error).message })
    }
  }
}
