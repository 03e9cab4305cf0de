import type { verifyCommands } from '@shared/contract/verify'
import type { Handlers } from '../handlers'

export const verifyHandlers: Handlers<typeof verifyCommands> = {
  'attempt.enterPin'({ pin }, { workspace: { captures, lastAttempt } }) {
    // Left standing, the finished capture would go on asking for the PIN.
    if (captures.state?.decision?.cause === 'pin-needed') captures.close()
    return lastAttempt.enterPin(pin)
  },
}
