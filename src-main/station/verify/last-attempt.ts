import { randomUUID } from 'node:crypto'
import type { Decision } from '@shared/decision'
import { Problem } from '@shared/problem'
import type { Source } from '@shared/source'
import type { RecordedTrial } from '../capture/recorded-trial'

/** Long enough to check a document. It may be an impostor's signal, so it does not linger. */
const HELD_MS = 10 * 60_000
/** Short, so that the PIN comes from the person who gave the signal. */
const PIN_WAIT_MS = 2 * 60_000

export interface FinishedAttempt {
  /** Who was claimed or identified; null where an identification found nobody. */
  id: string | null
  accepted: boolean
  trials: RecordedTrial[]
  source: Source
}

/** The trials of the last attempt, in memory only, until they get their PIN, are kept as a visit, or are dropped. */
export class LastAttempt {
  current: (FinishedAttempt & { visit: string; recordedAt: string }) | null = null
  private timer: NodeJS.Timeout | undefined
  private pinRequest: { conclude(pin: string): Promise<Decision>; timer: NodeJS.Timeout } | null = null

  set(attempt: FinishedAttempt): void {
    this.discard()
    this.current = { ...attempt, visit: randomUUID(), recordedAt: new Date().toISOString() }
    this.timer = setTimeout(() => this.discard(), HELD_MS).unref()
  }

  awaitPin(conclude: (pin: string) => Promise<Decision>): void {
    this.endPinRequest()
    this.pinRequest = { conclude, timer: setTimeout(() => this.endPinRequest(), PIN_WAIT_MS).unref() }
  }

  /** The request ends before the PIN is looked at, so that one signal never buys two guesses. */
  async enterPin(pin: string): Promise<Decision> {
    const request = this.pinRequest
    this.endPinRequest()
    if (!request)
      throw new Problem('bad-input', 'The station is no longer waiting for a PIN; identify the person again.')
    return request.conclude(pin)
  }

  discard(): void {
    this.endPinRequest()
    clearTimeout(this.timer)
    this.current = null
  }

  private endPinRequest(): void {
    clearTimeout(this.pinRequest?.timer)
    this.pinRequest = null
  }
}
