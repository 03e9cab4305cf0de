import type { ReportProgress } from './messages'

/**
 * Heavy work, in sets that each get a thread of their own, so that a long evaluation never delays a decision.
 * A set is an object of jobs `(input, reportProgress) => output`. It may keep state until the station locks.
 */
export const JOB_SETS = {
  signal: async () => (await import('../live/jobs')).createSignalJobs(),
  matching: async () => (await import('../galleries/jobs')).createMatchingJobs(),
  review: async () => (await import('../review/jobs')).createReviewJobs(),
  excerpts: async () => (await import('../review/excerpt-jobs')).createExcerptJobs(),
  transfer: async () => (await import('../transfer/jobs')).createTransferJobs(),
  accuracy: async () => (await import('../accuracy/jobs')).createAccuracyJobs(),
  check: async () => (await import('../check/jobs')).createCheckJobs(),
  demo: async () => (await import('../demo/jobs')).createDemoJobs(),
}

export type JobSetName = keyof typeof JOB_SETS
export type JobSet<Set extends JobSetName> = Awaited<ReturnType<(typeof JOB_SETS)[Set]>>
export type JobInput<Job> = Job extends (input: infer Input, report: ReportProgress) => unknown ? Input : never
export type JobOutput<Job> = Job extends (input: never, report: ReportProgress) => infer Output
  ? Awaited<Output>
  : never

type Jobs = Record<string, (input: unknown, report: ReportProgress) => unknown>

/** Runs the jobs of one set, on whichever thread calls it. */
export interface JobRunner {
  run(job: string, input: unknown, report: ReportProgress): Promise<unknown>
  stop(): Promise<void>
}

export function localRunner(set: JobSetName): JobRunner {
  const loading: Promise<object> = JOB_SETS[set]()
  return {
    run: async (job, input, report) => ((await loading) as Jobs)[job](input, report),
    stop: () => Promise.resolve(),
  }
}
