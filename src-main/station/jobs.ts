import { Problem } from '@shared/problem'
import type { RunOptions } from './compute/compute'
import type { Emit } from './events'

/** Quick enough to look smooth, and slow enough that a tight loop cannot flood the window. */
const PROGRESS_INTERVAL_MS = 50

/** The long work under way, by the names that its callers chose. */
export class Jobs {
  private readonly running = new Map<string | symbol, AbortController>()

  constructor(private readonly emit: Emit) {}

  get busy(): boolean {
    return this.running.size > 0
  }

  async run<Result>(
    job: string | undefined,
    work: (options: Required<RunOptions>) => Promise<Result>,
  ): Promise<Result> {
    const key = job ?? Symbol()
    if (this.running.has(key)) throw new Problem('busy', 'That is already running; wait for it, or cancel it.')
    const controller = new AbortController()
    let reportedAtMs = -Infinity
    const report = (fraction: number, label: string): void => {
      if (job === undefined || (fraction < 1 && performance.now() - reportedAtMs < PROGRESS_INTERVAL_MS)) return
      reportedAtMs = performance.now()
      this.emit('progress', { job, fraction, label })
    }
    this.running.set(key, controller)
    try {
      return await work({ report, signal: controller.signal })
    } finally {
      this.running.delete(key)
    }
  }

  cancel(job: string): void {
    this.running.get(job)?.abort()
  }

  cancelAll(): void {
    for (const controller of this.running.values()) controller.abort()
  }
}
