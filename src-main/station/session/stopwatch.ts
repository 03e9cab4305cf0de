/** The time since a moment. The wall clock may be set back, and the monotonic one may stop while the computer sleeps. */
export class Stopwatch {
  private wallMs = Date.now()
  private monotonicMs = performance.now()

  get elapsedMs(): number {
    return Math.max(Date.now() - this.wallMs, performance.now() - this.monotonicMs)
  }

  restart(): void {
    this.wallMs = Date.now()
    this.monotonicMs = performance.now()
  }
}
