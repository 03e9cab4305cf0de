import { z } from 'zod'
import type { DamagedPerson } from '../damage'
import type { IdentityCheck } from '../identity-check'
import { type PersonDetail, type PersonSummary, personIdSchema, personNameSchema, pinSchema } from '../people'
import { command } from './command'
import { jobSchema } from './session'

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
const visit = person.extend({ visit: z.string().min(1).max(300) })

export const peopleCommands = {
  'people.list': command(
    'signed-in',
    z.strictObject({
      search: z.string().max(200).optional(),
      only: z.enum(['past-retention', 'retake-ordered', 'one-visit', 'in-doubt']).optional(),
      limit: z.int().min(1).optional(),
    }),
  ).answers<PeoplePage>(),
  'people.detail': command('signed-in', person).answers<PersonDetail>(),
  /** The people whose IDs a reader would take for this one. */
  'people.namesakes': command('signed-in', person).answers<{ id: string; name: string }[]>(),
  /** Lets a held visit into the template. It needs the person's PIN, where they have one. */
  'people.confirmVisit': command('signed-in', visit.extend({ pin: pinSchema.optional() })).answers(),
  /** A visit that is not held needs an administrator. */
  'people.removeVisit': command('signed-in', visit).answers(),
  /** A new ID needs an administrator, and `differentPerson` if it looks like someone else's. */
  'people.rename': command(
    ['operator', 'administrator'],
    person.extend({
      newId: personIdSchema.optional(),
      name: personNameSchema.optional(),
      differentPerson: z.boolean().optional(),
    }),
  ).answers(),
  /** Moves all that `id` has to `into`, and ends `id`. It needs `samePerson` if their signal does not match. */
  'people.merge': command(
    ['administrator'],
    person.extend({ into: personIdSchema, samePerson: z.boolean().optional() }),
  ).answers(),
  /** Settles that two IDs are two people. */
  'people.keepApart': command('signed-in', person.extend({ from: personIdSchema })).answers(),
  /** Looks for mix-ups among the station's people, or in a BIDS folder. */
  'people.check': command(
    'signed-in',
    z.strictObject({ job: jobSchema, path: z.string().trim().min(1, 'it is empty').max(4096).optional() }),
  ).answers<IdentityCheck>(),
  'people.erase': command(['administrator'], person).answers(),
  'people.eraseDamaged': command(['administrator'], z.undefined()).answers<{
    erased: number
    people: DamagedPerson[]
  }>(),
  /** A null `pin` removes it. */
  'people.setPin': command(['administrator'], person.extend({ pin: pinSchema.nullable() })).answers(),
  /** Revokes the key of a `mar-hash` template, and rebuilds the template under a new one. */
  'people.reissueKey': command(['operator', 'administrator'], person).answers(),
}

export interface PeopleEvents {
  /** Someone was enrolled, changed or erased, at this station or another. */
  'people.changed': null
}
