import { isProblem } from '@shared/problem'
import { renewOutdatedTemplates } from '../enroll/renewal'
import { Stopwatch } from './stopwatch'
import type { Workspace } from './workspace'

const ROUND_MS = 2000
const PURGE_INTERVAL_MS = 5 * 60_000
/** Half of the shortest idle lock. */
const WARNING_MS = 30_000

/** Removes verification recordings whose time is up. */
export function purgeExpired(workspace: Workspace): Promise<void> {
  return workspace.registry.transaction(async (tx) => {
    const recordings = await tx.recordings.purgeExpired()
    if (recordings > 0) await tx.audit.append(workspace.event('purge', null, { recordings }))
  })
}

export interface PeriodicTasks {
  /** Checks that the store answers and the account still stands; false if not. */
  checkStore(): Promise<boolean>
  isBusy(): boolean
  lock(): Promise<void>
}

/** What an open station checks from time to time: other stations' changes, expiry and the idle lock. */
export class PeriodicChecks {
  private timer: NodeJS.Timeout | null = null
  private stopped = false
  private isFirstRound = true
  private hasWarned = false
  private readonly idle = new Stopwatch()
  private readonly sincePurge = new Stopwatch()
  private idleLimitMs = Infinity

  constructor(
    private readonly workspace: Workspace,
    private readonly tasks: PeriodicTasks,
  ) {
    this.schedule(0)
  }

  touch(): void {
    this.idle.restart()
    if (this.hasWarned) this.workspace.emit('session.idle', null)
    this.hasWarned = false
  }

  stop(): void {
    this.stopped = true
    if (this.timer) clearTimeout(this.timer)
  }

  private schedule(delayMs: number): void {
    if (this.stopped) return
    this.timer = setTimeout(() => void this.round().finally(() => this.schedule(ROUND_MS)), delayMs).unref()
  }

  /** So that they open at once, and an erased person leaves them. A failure recurs, and is reported, when they are opened. */
  private prepareLists(): void {
    const { peopleList, reviewQueue, account } = this.workspace
    const isIdle = (): boolean => !this.stopped && !this.tasks.isBusy()
    peopleList.updater.prepare(isIdle).catch(() => {})
    if (account.roles.includes('clinician')) reviewQueue.updater.prepare(isIdle).catch(() => {})
  }

  private async round(): Promise<void> {
    const { workspace, tasks } = this
    if (tasks.isBusy() || workspace.demo) this.touch()
    try {
      const leftMs = this.idleLimitMs - this.idle.elapsedMs
      if (leftMs < 0) return await tasks.lock()
      if (leftMs < WARNING_MS && workspace.captures.isRunning) {
        this.hasWarned = true
        workspace.emit('session.idle', { secondsLeft: Math.ceil(leftMs / 1000) })
      }
      if (!(await tasks.checkStore())) return
      this.idleLimitMs = 60_000 * (await workspace.settings()).idleLockMinutes
      await workspace.galleries.sync()
      // Begun at once, so that the first subject need not wait. A failure recurs, and is reported, at the next decision.
      if (this.isFirstRound) renewOutdatedTemplates(workspace).catch(() => {})
      else this.prepareLists()
      this.isFirstRound = false
      if (!tasks.isBusy() && !workspace.demo) void workspace.galleries.saveCache(true)
      if (this.sincePurge.elapsedMs < PURGE_INTERVAL_MS) return
      this.sincePurge.restart()
      await purgeExpired(workspace)
    } catch (error) {
      // Nobody waits for a round. The next command that needs what failed meets the same fault, and reports it.
      if (isProblem(error, 'store-damaged')) this.idleLimitMs = Math.min(this.idleLimitMs, 60_000)
    }
  }
}
