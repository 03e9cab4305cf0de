import { z } from 'zod'
import type { Outcome } from './decision'
import type { MethodId } from './methods'
import type { QualityStatus } from './quality'
import type { ReviewState } from './review'
import type { Origin, Source } from './source'
import type { TaskId } from './tasks'

const NO_CONTROL_CHARACTERS = /^\P{Cc}*$/u

const typedText = (maxLength: number): z.ZodString =>
  z.string().trim().normalize('NFC').max(maxLength).regex(NO_CONTROL_CHARACTERS, 'it holds a control character')

export const personIdSchema = typedText(100).min(1, 'it is empty')
export const personNameSchema = typedText(200)
export const pinSchema = z.string().regex(/^\d{4,12}$/, 'a PIN is 4 to 12 digits')

/** Times are ISO 8601, in UTC. */
export interface PersonSummary {
  id: string
  name: string
  simulated: boolean
  /** Null while no template can be made from the recordings that remain. */
  method: MethodId | null
  electrodes: string[]
  /** Those of `electrodes` that no visit has yet recorded well. */
  electrodesLeftOut: string[]
  visits: number
  enrolledAt: string
  /** Days since the newest visit in the template. */
  templateAgeDays: number | null
  needsSecondVisit: boolean
  retakeOrdered: boolean
  retainUntil: string
  /** Past the retention period, and due for erasure. */
  pastRetention: boolean
  hasPin: boolean
  /** Visits that stay out of the template until someone confirms or removes them. `visits` does not count them. */
  heldVisits: number
  /** The ID of someone who may be this same person, until that is settled. */
  doubleOf: string | null
}

export interface RecordingSummary {
  uid: string
  task: TaskId
  source: Source
  seconds: number
  quality: QualityStatus
  review: ReviewState
  /** The clinician's reason, while a retake is ordered. */
  retakeReason: string | null
}

export interface Visit {
  id: string
  at: string
  recordings: RecordingSummary[]
  /** Why it is held, while it is. */
  heldBecause: string | null
}

export interface PastDecision {
  at: string
  kind: 'verify' | 'identify'
  outcome: Outcome
  stage: 1 | 2 | null
  /** Absent from what the first release stored. */
  trials?: number | null
  score: number | null
  source: Source
  origin?: Origin | null
  reason: string | null
}

export interface PersonDetail {
  summary: PersonSummary
  visits: Visit[]
  /** Newest first. */
  history: PastDecision[]
  consent: { version: string; at: string; purpose: string; retentionDays: number }
  /** Seconds until a claim may be tried again; 0 when it may be now. */
  lockedSeconds: number
}

export interface ConsentText {
  /** Changes with the wording, the purpose and the periods, so that it names exactly what was shown. */
  version: string
  purpose: string
  retentionDays: number
  paragraphs: string[]
}
