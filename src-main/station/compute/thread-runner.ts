import { Worker } from 'node:worker_threads'
import { Mutex } from 'async-mutex'
import { Problem } from '@shared/problem'
import { cancelled } from '../cancellation'
import type { JobRunner, JobSetName } from './job-sets'
import type { JobMessage, JobRequest, ReportProgress } from './messages'
import { transferableCopyOf } from './transferable-copy'

interface Pending {
  resolve(output: unknown): void
  reject(error: Problem): void
  report: ReportProgress
}

/** Runs a set's jobs on a worker thread. `onCrash` hears when the thread dies, and its state with it. */
export function threadRunner(set: JobSetName, workerPath: string, onCrash: () => void): JobRunner {
  const worker = new Worker(workerPath, { workerData: set })
  const pending = new Map<number, Pending>()
  const posting = new Mutex()
  let nextId = 0

  function failAll(problem: Problem): void {
    for (const job of pending.values()) job.reject(problem)
    pending.clear()
  }

  worker.on('message', (message: JobMessage) => {
    const job = pending.get(message.id)
    if (message.kind === 'progress') return job?.report(message.fraction, message.label)
    pending.delete(message.id)
    if (message.kind === 'done') job?.resolve(message.output)
    else job?.reject(new Problem(message.problem.code, message.problem.message))
  })
  worker.on('error', (error) => {
    onCrash()
    failAll(new Problem('unexpected', `The computation stopped (${error.message}); try again.`))
  })

  return {
    run: (job, input, report) =>
      new Promise((resolve, reject) => {
        const id = nextId++
        pending.set(id, { resolve, reject, report })
        posting
          .runExclusive(async () => {
            const { value, transfer } = await transferableCopyOf(input)
            worker.postMessage({ id, job, input: value } satisfies JobRequest, transfer)
          })
          .catch(reject)
      }),
    async stop(): Promise<void> {
      failAll(cancelled())
      await worker.terminate()
    },
  }
}
