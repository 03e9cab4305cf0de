import type { Command } from 'commander'
import { Problem } from '@shared/problem'
import type { Station } from '../../station/station'
import { withLockedStation } from './sign-in'

/** Whether the store is absent, or has no account yet. Asks for no passphrase, and makes nothing. */
export function isNewStore(command: Command): Promise<boolean> {
  return withLockedStation(command, isNew, { storeMustExist: true })
}

async function isNew(station: Station): Promise<boolean> {
  const { phase, problem } = await station.call('session.state')
  if (problem && phase !== 'new') throw new Problem(problem.code, problem.message)
  return phase === 'new'
}
