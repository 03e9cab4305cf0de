import { electrodeKey } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import type { TaskId } from '@shared/tasks'
import type { CohortRows, Enrollment, MadeEnrollment } from '../../matching'
import type { Setup } from '../../methods/method'

/** What is known of an enrolled person without opening their recordings. */
export interface EntryFacts {
  simulated: boolean
  enrolledAt: string
  visits: number
  /** On how many days those visits took place: only another day shows how a person varies. */
  days: number
  retakeOrdered: boolean
  /** Equal for IDs that look alike. Absent from what the first release stored. */
  idKey?: string
  /** Null while the recordings that remain make no template. */
  template: { setup: Setup; tasks: TaskId[]; newestVisitAt: string; leftOut?: string[]; isPairingCurrent?: true } | null
}

/** The registry's compact value for a person. It is rebuilt from the recordings whenever they or their reviews change. */
export interface Entry extends EntryFacts {
  enrollment: Enrollment | null
  /** The uid of someone who may be this same person. */
  doubleOf?: string | null
}

/** The registry's bulky value. It names its gallery, since another station may rebuild it between two reads. */
export interface StoredRows {
  gallery: string
  rows: CohortRows
  /** Absent from format 1. */
  visits?: MadeEnrollment['visits']
}

/** Equal for people whose probes are described alike. Simulated people never share a gallery with real ones. */
export function galleryKey({ method, version, rateHz, electrodes }: Setup, simulated: boolean): string {
  return JSON.stringify([method, version, rateHz, electrodes.map(electrodeKey), simulated])
}

export function templateAgeDays(newestVisitAt: string): number {
  return Math.max(0, Math.floor((Date.now() - Date.parse(newestVisitAt)) / 86_400_000))
}

export function damagedPerson(): Problem {
  return new Problem(
    'store-damaged',
    "This person's stored data fails its integrity check; restore a backup, or erase them and enroll them again.",
  )
}
