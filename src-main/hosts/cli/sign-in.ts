import type { Command } from 'commander'
import { RENEWAL_JOB } from '@shared/contract/people'
import type { Progress, SessionState } from '@shared/contract/session'
import { Problem } from '@shared/problem'
import { Station, type StationOptions } from '../../station/station'
import { codeWithoutStore, mayMakeStore } from './first-use'
import { globalFlags, showProgress, warn } from './output'
import { newPassphraseFrom, secretFrom } from './secrets'

const PASSPHRASE = 'THOUGHTPRINT_PASSPHRASE'
const LOGGED_SHARE = 0.1

/** Runs work on a station that is not signed in to yet, shows its progress, and stops it afterwards. */
export async function withLockedStation<Result>(
  command: Command,
  work: (station: Station) => Promise<Result>,
  { storeMustExist }: Pick<StationOptions, 'storeMustExist'> = { storeMustExist: !mayMakeStore(command) },
): Promise<Result> {
  const station = await Station.start({ store: globalFlags(command).store, oneShot: true, storeMustExist })
  let nextLogged = 0
  station.subscribe((event, payload) => {
    if (event !== 'progress') return
    const { job, fraction, label } = payload as Progress
    showProgress(fraction, label)
    // A script's log should say why a decision takes so long, this once.
    if (job !== RENEWAL_JOB || process.stderr.isTTY || fraction === 1 || fraction < nextLogged) return
    nextLogged = fraction + LOGGED_SHARE
    warn(label)
  })
  try {
    return await work(station)
  } finally {
    showProgress(1, '')
    await station.stop()
  }
}

/** Signs in to the store, and runs work on it. Only the commands in first-use.ts make a store that is not there. */
export function withStation<Result>(command: Command, work: (station: Station) => Promise<Result>): Promise<Result> {
  return withLockedStation(command, async (station) => {
    await signIn(station, command)
    return work(station)
  })
}

/** Asked before any secret is, so that nobody types one for a store that does not open. */
export async function requireStore(station: Station, command: Command): Promise<SessionState> {
  const state = await station.call('session.state')
  if (!state.problem) return state
  throw new Problem(state.phase === 'new' ? codeWithoutStore(command) : state.problem.code, state.problem.message)
}

async function signIn(station: Station, command: Command): Promise<void> {
  const account = globalFlags(command).account ?? (process.env.THOUGHTPRINT_ACCOUNT || undefined)
  const { phase, store } = await requireStore(station, command)
  const passphrase =
    phase === 'new'
      ? await newPassphraseFrom(PASSPHRASE, 'passphrase', account)
      : await secretFrom(PASSPHRASE, 'passphrase')
  if (phase === 'new') {
    try {
      const { recoveryKey } = await station.call('session.create', { passphrase, account })
      return warn(`Made a new store in ${store.label}. Keep its recovery key, which is shown only now: ${recoveryKey}`)
    } catch (error) {
      // Another process made it first.
      if (!(error instanceof Problem && error.code === 'already-exists')) throw error
    }
  }
  await station.call('session.unlock', { passphrase, account })
}
