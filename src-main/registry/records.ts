import type { Language } from '@shared/languages'
import type { MethodId } from '@shared/methods'
import type { QualityStatus } from '@shared/quality'
import type { Origin, Source } from '@shared/source'
import type { TaskId } from '@shared/tasks'

// Times are ISO 8601, in UTC. The registry encrypts each record whole, and reads only `id` and `expiresAt`.

export interface Consent {
  /** The version of the text that was shown. */
  version: string
  purpose: string
  at: string
  retentionDays: number
}

export interface HeldVisit {
  visit: string
  reason: string
  /** The method that was asked for with it, where that is not the person's own. */
  method?: MethodId
}

export interface Profile {
  /** As a user typed it. */
  id: string
  name: string
  simulated: boolean
  enrolledAt: string
  /** Oldest first. */
  consents: Consent[]
  /** Of the stage and the consent form. Absent where they have chosen none. */
  language?: Language
  pinHash: string | null
  /** 32 secret bytes for methods whose templates can be revoked. */
  methodKey: Uint8Array
  /** Prompts that this person must not meet again. */
  shown: { multiplications: string[]; pictures: string[] }
  /** Visits that did not match, and stay out of the template until someone confirms or removes them. */
  heldVisits?: HeldVisit[]
  /** The uid of someone who may be this same person. */
  doubleOf?: string | null
  /** The uids of people who were confirmed to be someone else. */
  distinctFrom?: string[]
}

export interface Person extends Profile {
  uid: string
}

export interface RecordingFacts {
  purpose: 'enrollment' | 'verification'
  visit: string
  task: TaskId
  source: Source
  /** Null unless it was live. Absent from what the first release stored, which tells its Daisy pairing apart. */
  origin?: Origin | null
  /** For a file, when it was imported; `startedAt` is then the time that it states, if any. */
  recordedAt: string
  startedAt?: string | null
  /** Electrodes that the operator went on without. Their samples are stored, and never matched on. */
  leftOut?: string[]
  rateHz: number
  measuredRateHz: number | null
  electrodes: string[]
  seconds: number
  quality: { status: QualityStatus; score: number }
  /** When a verification recording is due to be purged. */
  expiresAt: string | null
}

export interface Review<Mark = unknown, Note = unknown> {
  state: 'unreviewed' | 'approved' | 'retake'
  marks: Mark[]
  notes: Note[]
  /** The uid of the account that last changed it. */
  by: string | null
  at: string | null
}

export interface StoredRecording<R extends Review = Review> extends RecordingFacts {
  uid: string
  personUid: string
  review: R
}

export interface StoredTemplate<Template> {
  personUid: string
  revision: number
  template: Template
}

/** Rows that fail their integrity check are named by uid, so that one of them does not hide the rest. */
export interface Listing<Item> {
  items: Item[]
  damaged: string[]
}

export interface TemplateChanges {
  /** What to pass next time. */
  revision: number
  /** The store was restored: forget every template and load them all again. */
  everything: boolean
  /** The uids of people whose template is new or changed, and of those who were erased or lost theirs. */
  changed: string[]
  removed: string[]
}
