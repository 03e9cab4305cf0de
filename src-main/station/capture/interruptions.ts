export type Interruption = 'pause' | 'redo'

/** Lets the operator break into what a capture is waiting for, without ending the capture. */
export class Interruptions {
  private controller = new AbortController()
  private pending: Interruption | null = null

  constructor(private readonly ended: AbortSignal) {
    ended.addEventListener('abort', () => this.controller.abort())
  }

  /** Aborted by the next interruption, and when the capture ends. */
  get signal(): AbortSignal {
    return this.controller.signal
  }

  raise(interruption: Interruption): void {
    this.pending = interruption
    this.controller.abort()
  }

  /** Whether this is what aborted the signal. If so, there is a fresh signal to go on with. */
  take(interruption: Interruption): boolean {
    if (this.ended.aborted || this.pending !== interruption) return false
    this.pending = null
    this.controller = new AbortController()
    return true
  }
}
