import { z } from 'zod'
import { type PersonDetail, type PersonSummary, personIdSchema, pinSchema } from '../people'
import { command } from './command'

export interface PeoplePage {
  /** Everyone enrolled, and those who match the search. */
  total: number
  matching: number
  people: PersonSummary[]
  /** Entries that fail their integrity check. They are never accepted, and can only be erased. */
  damaged: number
}

/** The job name under which `progress` events tell of templates being rebuilt after an upgrade. */
export const RENEWAL_JOB = 'template-renewal'

const person = z.strictObject({ id: personIdSchema })

export const peopleCommands = {
  'people.list': command(
    'signed-in',
    z.strictObject({
      search: z.string().max(200).optional(),
      only: z.enum(['past-retention', 'retake-ordered', 'one-visit']).optional(),
      limit: z.int().min(1).optional(),
    }),
  ).answers<PeoplePage>(),
  'people.detail': command('signed-in', person).answers<PersonDetail>(),
  'people.erase': command(['administrator'], person).answers(),
  'people.eraseDamaged': command(['administrator'], z.undefined()).answers<{ erased: number }>(),
  /** A null `pin` removes it. */
  'people.setPin': command(['administrator'], person.extend({ pin: pinSchema.nullable() })).answers(),
  /** Revokes the key of a `mar-hash` template, and rebuilds the template under a new one. */
  'people.reissueKey': command(['operator', 'administrator'], person).answers(),
}

export interface PeopleEvents {
  /** Someone was enrolled, changed or erased, at this desk or another. */
  'people.changed': null
}
