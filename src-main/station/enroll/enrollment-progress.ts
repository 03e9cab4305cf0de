import type { ConsentForm } from '@shared/consent'
import type { DeviceInfo } from '@shared/devices'
import type { Language } from '@shared/languages'
import type { MethodId } from '@shared/methods'
import type { Source } from '@shared/source'
import type { Setup } from '../../methods/method'
import type { Consent, Person } from '../../registry'
import type { Briefing } from '../capture/briefing'
import type { ShownPrompts } from '../capture/prompt-pool'
import type { RecordedTrial } from '../capture/recorded-trial'
import type { EntryFacts } from '../galleries/entry'

/** A request that has passed every check that needs no signal. */
export interface ValidatedEnrollment {
  id: string
  name: string | undefined
  pinHash: string | null
  method: MethodId
  consent: Consent
  consentForm: ConsentForm
  language: Language | undefined
  source: Source
  /** Null for someone new. */
  person: Person | null
  template: EntryFacts['template']
  samePerson: boolean
  /** For someone new, the uids of those whose IDs look like theirs. */
  namesakes: string[]
}

export interface VisitTrial extends RecordedTrial {
  /** Equal for the trials of one visit, and unique to it. */
  visit: string
  recordedAt: string
}

/** All that an enrollment needs to go on, as plain data, so that it can be sealed while the station is locked. */
export interface EnrollmentProgress {
  validatedEnrollment: ValidatedEnrollment
  device: DeviceInfo
  setup: Setup
  mainsHz?: 50 | 60
  visit: string
  trials: VisitTrial[]
  shown: ShownPrompts
  briefing?: Briefing
}
