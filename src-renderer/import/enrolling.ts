import { isProblem, reportOf } from '@shared/problem'
import type { ImportedPerson } from '@shared/transfer'
import { call } from '../bridge/client'
import type { ChosenFile } from './chosen-files'
import type { Courier } from './courier'
import type { Draft } from './draft'
import { type Selection, kindsOf, subjectOf, withCompanions } from './selection'

/** Whom the files are of. */
export interface Roster {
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

export interface Applicant {
  id: string
  name?: string
  recordings: ChosenFile[]
}

export type Imported = { id: string; person: ImportedPerson } | { id: string; person: null; reason: string }

export function applicantsOf({ recordings, subjects }: Selection, roster: Roster): Applicant[] {
  const kept = recordings.filter((file) => !kindsOf(file).some((kind) => roster.leftOut.includes(kind)))
  if (subjects.length < 2)
    return kept.length > 0 ? [{ id: roster.id, name: roster.name || undefined, recordings: kept }] : []
  return subjects
    .map((subject) => ({ id: roster.prefix + subject, recordings: kept.filter((file) => subjectOf(file) === subject) }))
    .filter((applicant) => applicant.recordings.length > 0)
}

/** Enrolls each person whole or not at all. Among many, one person's bad files do not stop the rest. */
export async function enrollAll(
  { courier, draft, selection, roster }: { courier: Courier; draft: Draft; selection: Selection; roster: Roster },
  job: string,
  onImported: (imported: Imported) => void,
): Promise<void> {
  const applicants = applicantsOf(selection, roster)
  const oneOfMany = selection.subjects.length > 1
  const shared = {
    reading: draft.reading,
    task: draft.answers.task ?? undefined,
    addVisit: oneOfMany && roster.addVisit ? undefined : roster.addVisit,
    differentPerson: roster.differentPerson,
    consentVersion: roster.consentVersion ?? '',
    oneOfMany,
    job,
  }
  for (const [done, { id, name, recordings }] of applicants.entries()) {
    if (oneOfMany)
      courier.overall = {
        fraction: done / applicants.length,
        label: `Enrolling ${id}, ${done + 1} of ${applicants.length}`,
      }
    try {
      const person = await courier.withFiles(withCompanions(selection, recordings), (upload) =>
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
