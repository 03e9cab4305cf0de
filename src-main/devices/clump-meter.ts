import { median, sum } from '../signal/statistics'

/** Well above an adapter's 16 ms, and about where a viewer sees traces jump. */
const SHORTEST_PAUSE_MS = 150
const WINDOW_MS = 5000
/** A stall of this computer, or a lost link, is one long pause and no rhythm. */
const FEWEST_PAUSES = 4
const LEAST_PAUSED_SHARE = 0.7

/** Tells from arrival times whether samples come in clumps, and how far apart those are. */
export class ClumpMeter {
  private lastMs: number | null = null
  private pauses: { endMs: number; lengthMs: number }[] = []

  note(nowMs: number): void {
    const lengthMs = nowMs - (this.lastMs ?? nowMs)
    this.lastMs = nowMs
    if (lengthMs >= SHORTEST_PAUSE_MS) this.pauses.push({ endMs: nowMs, lengthMs })
    while (this.pauses.length > 0 && this.pauses[0].endMs <= nowMs - WINDOW_MS) this.pauses.shift()
  }

  /** Null where they come steadily. */
  get seconds(): number | null {
    const lengths = this.pauses.map(({ lengthMs }) => lengthMs)
    const isClumped = lengths.length >= FEWEST_PAUSES && sum(lengths) >= LEAST_PAUSED_SHARE * WINDOW_MS
    return isClumped ? median(lengths) / 1000 : null
  }
}
