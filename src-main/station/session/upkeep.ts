import { isProblem } from '@shared/problem'
import { renewOutdatedTemplates } from '../enroll/renewal'
import type { Workspace } from './workspace'

const ROUND_MS = 2000
const PURGE_INTERVAL_MS = 5 * 60_000

/** Removes verification recordings whose time is up. */
export function purgeExpired(workspace: Workspace): Promise<void> {
  return workspace.registry.transaction(async (tx) => {
    const recordings = await tx.recordings.purgeExpired()
    if (recordings > 0) await tx.audit.append(workspace.event('purge', null, { recordings }))
  })
}

export interface Duties {
  /** Checks that the store answers and the account still stands; false if not. */
  checkStore(): Promise<boolean>
  isBusy(): boolean
  lock(): Promise<void>
}

/** The rounds of a station that stays open: other desks' changes, expiry and the idle lock. */
export class Upkeep {
  private timer: NodeJS.Timeout | null = null
  private stopped = false
  private renewing = false
  private touchedAtMs = Date.now()
  private purgedAtMs = Date.now()
  private idleLimitMs = Infinity

  constructor(
    private readonly workspace: Workspace,
    private readonly duties: Duties,
  ) {
    this.schedule(0)
  }

  touch(): void {
    this.touchedAtMs = Date.now()
  }

  stop(): void {
    this.stopped = true
    if (this.timer) clearTimeout(this.timer)
  }

  private schedule(delayMs: number): void {
    if (this.stopped) return
    this.timer = setTimeout(() => void this.round().finally(() => this.schedule(ROUND_MS)), delayMs).unref()
  }

  private async round(): Promise<void> {
    const { workspace, duties } = this
    if (duties.isBusy() || workspace.demo) this.touch()
    try {
      if (Date.now() - this.touchedAtMs > this.idleLimitMs) return await duties.lock()
      if (!(await duties.checkStore())) return
      this.idleLimitMs = 60_000 * (await workspace.settings()).idleLockMinutes
      await workspace.galleries.sync()
      // Begun at once, so that the first subject need not wait. A failure recurs, and is reported, at the next decision.
      if (!this.renewing) renewOutdatedTemplates(workspace).catch(() => {})
      this.renewing = true
      if (Date.now() - this.purgedAtMs < PURGE_INTERVAL_MS) return
      this.purgedAtMs = Date.now()
      await purgeExpired(workspace)
    } catch (error) {
      // Nobody waits for a round. The next command that needs what failed meets the same fault, and reports it.
      if (isProblem(error, 'store-damaged')) this.idleLimitMs = Math.min(this.idleLimitMs, 60_000)
    }
  }
}
