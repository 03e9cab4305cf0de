import { onScopeDispose } from 'vue'
import { call } from '../bridge/client'

/** Well under the shortest idle lock, which is a minute. */
const REPORT_EVERY_MILLISECONDS = 10_000

/** Tells the station that someone is at the station, which puts off its idle lock. */
export function reportActivity(): void {
  const listening = new AbortController()
  let reportedAt = -Infinity
  function report(): void {
    if (performance.now() - reportedAt < REPORT_EVERY_MILLISECONDS) return
    reportedAt = performance.now()
    // Refused only when the station has just locked, which its own event tells.
    call('session.touch').catch(() => {})
  }
  for (const event of ['keydown', 'pointerdown', 'wheel'])
    addEventListener(event, report, { capture: true, passive: true, signal: listening.signal })
  onScopeDispose(() => listening.abort())
}
