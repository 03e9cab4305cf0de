import { z } from 'zod'
import type { Decision } from '../decision'
import { pinSchema } from '../people'
import { command } from './command'

export const verifyCommands = {
  /** Finishes the last identification, whose `cause` was `pin-needed`, on the signal that it had. It takes one try. */
  'attempt.enterPin': command(['operator'], z.strictObject({ pin: pinSchema })).answers<Decision>(),
}
