import { randomUUID } from 'node:crypto'
import type { Source } from '@shared/source'
import type { Take } from '../capture/take'

/** Long enough to check a document. It may be a stranger's signal, so it does not linger. */
const HELD_MS = 10 * 60_000

export interface FinishedAttempt {
  /** Who was claimed or identified; null where an identification found nobody. */
  id: string | null
  accepted: boolean
  takes: Take[]
  source: Source
}

/** The trials of the last attempt, in memory only, until the operator keeps them as a visit or moves on. */
export class LastAttempt {
  current: (FinishedAttempt & { visit: string; recordedAt: string }) | null = null
  private timer: NodeJS.Timeout | undefined

  set(attempt: FinishedAttempt): void {
    this.discard()
    this.current = { ...attempt, visit: randomUUID(), recordedAt: new Date().toISOString() }
    this.timer = setTimeout(() => this.discard(), HELD_MS).unref()
  }

  discard(): void {
    clearTimeout(this.timer)
    this.current = null
  }
}
