import { z } from 'zod'
import type { ProblemReport } from '../problem'
import type { Role } from '../roles'
import { command, nothing } from './command'

export interface SessionState {
  /** `new`: the store has no account yet. `unavailable`: it cannot be opened, and `problem` says why. */
  phase: 'new' | 'locked' | 'open' | 'unavailable'
  /** The throw-away station of simulated people. */
  demo: boolean
  account: { name: string; roles: Role[] } | null
  /** `label` is the folder, or the server's address without its password. */
  store: { kind: 'sqlite' | 'postgres'; label: string }
  /** Set too while an open store's server is away. */
  problem: ProblemReport | null
  /** Whether a lock has paused a capture, which waits for the account that began it to sign in again. */
  capturePaused: boolean
  /** Whether the `dialog` commands work, and whether `stage.open` has a second display to use. */
  canBrowse: boolean
  hasSecondDisplay: boolean
  /** Why a second display that is there cannot take the stage. */
  stageObstacle: string | null
}

/** Long work reports under a job name that its caller chose, and `job.cancel` ends it with the problem `cancelled`. */
export const jobSchema = z.string().min(1).max(100)

export interface Progress {
  job: string
  fraction: number
  label: string
}

export const passphraseSchema = z.string().min(1, 'it is empty').max(1024)
export const accountNameSchema = z.string().trim().min(1, 'it is empty').max(100)

export const sessionCommands = {
  'session.state': command('anyone', nothing).answers<SessionState>(),
  'session.create': command(
    'anyone',
    z.strictObject({ account: accountNameSchema.optional(), passphrase: passphraseSchema }),
  ).answers<{ recoveryKey: string }>(),
  'session.unlock': command(
    'anyone',
    z.strictObject({ account: accountNameSchema.optional(), passphrase: passphraseSchema }),
  ).answers(),
  'session.recover': command(
    'anyone',
    z.strictObject({ recoveryKey: z.string().min(1).max(200), passphrase: passphraseSchema }),
  ).answers(),
  'session.demo': command('anyone', z.strictObject({ job: jobSchema })).answers(),
  /** Locks the store and pauses its capture, or leaves the demo station. */
  'session.lock': command('signed-in', nothing).answers(),
  /** Tells of a key press or a click, which puts off the idle lock. */
  'session.touch': command('signed-in', nothing).answers(),
  /** For an administrator, or for anyone while the store is new or unavailable. An empty location is the default. */
  'session.useStore': command('anyone', z.strictObject({ location: z.string().trim().max(4096) })).answers(),
  'job.cancel': command('anyone', z.strictObject({ job: jobSchema })).answers(),
  'dialog.openFolder': command('signed-in', nothing).answers<string | null>(),
  'dialog.openFile': command('signed-in', nothing).answers<string | null>(),
}

export interface SessionEvents {
  'session.state': SessionState
  /** The idle lock is about to pause a capture. Null once that is called off. */
  'session.idle': { secondsLeft: number } | null
  progress: Progress
}
