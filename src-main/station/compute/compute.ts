import { throwIfCancelled, unlessCancelled } from '../cancellation'
import { type JobInput, type JobOutput, type JobRunner, type JobSet, type JobSetName, localRunner } from './job-sets'
import type { ReportProgress } from './messages'
import { threadRunner } from './thread-runner'

export interface RunOptions {
  report?: ReportProgress
  /** Cancelling ends the set's thread, with its state and its other jobs. */
  signal?: AbortSignal
}

/** Starts each job set when it is first needed: on a worker thread, or in place where there is no window to stall. */
export class Compute {
  private readonly runners = new Map<JobSetName, JobRunner>()
  private stopped = false

  constructor(private readonly workerPath?: string) {}

  async run<Set extends JobSetName, Job extends keyof JobSet<Set> & string>(
    set: Set,
    job: Job,
    input: JobInput<JobSet<Set>[Job]>,
    { report = (): void => {}, signal }: RunOptions = {},
  ): Promise<JobOutput<JobSet<Set>[Job]>> {
    throwIfCancelled(this.stopped ? AbortSignal.abort() : signal)
    try {
      const output = await unlessCancelled(this.runnerOf(set).run(job, input, report), signal)
      return output as JobOutput<JobSet<Set>[Job]>
    } finally {
      if (signal?.aborted) await this.reset(set)
    }
  }

  /** Lets a set's thread load while its first job's input is still being read. */
  start(set: JobSetName): void {
    if (!this.stopped) this.runnerOf(set)
  }

  /** Ends a set's thread, so that nothing it held stays in memory. The next job starts a new one. */
  async reset(set: JobSetName): Promise<void> {
    const runner = this.runners.get(set)
    this.runners.delete(set)
    await runner?.stop()
  }

  async stop(): Promise<void> {
    this.stopped = true
    await Promise.all([...this.runners.keys()].map((set) => this.reset(set)))
  }

  private runnerOf(set: JobSetName): JobRunner {
    const runner =
      this.runners.get(set) ??
      (this.workerPath ? threadRunner(set, this.workerPath, () => this.runners.delete(set)) : localRunner(set))
    this.runners.set(set, runner)
    return runner
  }
}
