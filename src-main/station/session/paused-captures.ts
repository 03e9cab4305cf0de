import type { PausedCapture } from '../capture/captures'
import { resumeCapture } from '../capture/resume'
import type { Workspace } from './workspace'

/**
 * The captures that locks have paused: in memory only, and sealed under a key that the lock destroys.
 * Each waits for the account that began it, which took the consent and knows who was under the cap.
 */
export class PausedCaptures {
  private readonly sealedByAccount = new Map<string, Buffer>()

  get any(): boolean {
    return this.sealedByAccount.size > 0
  }

  /** Call it before the workspace closes. The demo's keys never come back, so nothing of it is kept. */
  keep({ captures, registry, account, demo }: Workspace): void {
    const { paused } = captures
    if (paused && !demo) this.sealedByAccount.set(account.uid, registry.sealUntilSignIn(account.uid, paused))
  }

  /** Drops those whose account is no operator of this store, since nobody could resume them. */
  async dropAbandoned({ registry, demo }: Workspace): Promise<void> {
    if (demo || !this.any) return
    const operators = (await registry.accounts.list()).filter(({ roles }) => roles.includes('operator'))
    for (const uid of this.sealedByAccount.keys()) {
      if (!operators.some((operator) => operator.uid === uid)) this.sealedByAccount.delete(uid)
    }
  }

  resume(workspace: Workspace): void {
    const { registry, account } = workspace
    const sealed = this.sealedByAccount.get(account.uid)
    if (!sealed || !account.roles.includes('operator')) return
    this.sealedByAccount.delete(account.uid)
    const paused = registry.openAfterSignIn<PausedCapture>(account.uid, sealed)
    if (paused) resumeCapture(workspace, paused)
  }
}
