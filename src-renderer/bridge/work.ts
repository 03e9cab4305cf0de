import { onScopeDispose, shallowReactive, watchEffect } from 'vue'
import { type ProblemReport, isProblem, reportOf } from '@shared/problem'
import { call, on } from './client'

export interface Action {
  busy: boolean
  problem: ProblemReport | null
  /** Resolves to whether the work succeeded. A failure lands in `problem`; a cancellation is no problem. */
  run(work: () => Promise<unknown>): Promise<boolean>
}

/** The state of something that a button starts. */
export function useAction(): Action {
  const action: Action = shallowReactive({
    busy: false,
    problem: null,
    async run(work) {
      Object.assign(action, { busy: true, problem: null })
      try {
        await work()
        return true
      } catch (error) {
        if (!isProblem(error, 'cancelled')) action.problem = reportOf(error)
        return false
      } finally {
        action.busy = false
      }
    },
  })
  return action
}

export interface Job extends Omit<Action, 'run'> {
  /** Null until the station first reports. */
  fraction: number | null
  label: string
  run(work: (job: string) => Promise<unknown>): Promise<boolean>
  cancel(): void
}

/** Long work with progress: `job.run((job) => call('session.demo', { job }))`. Leaving the screen cancels it. */
export function useJob(): Job {
  const action = useAction()
  let name: string | null = null
  const job: Job = shallowReactive({
    get busy() {
      return action.busy
    },
    get problem() {
      return action.problem
    },
    fraction: null,
    label: '',
    run(work) {
      const started = (name = crypto.randomUUID())
      Object.assign(job, { fraction: null, label: '' })
      return action.run(() => work(started))
    },
    cancel() {
      // A job that ended meanwhile has nothing left to cancel.
      if (action.busy && name) call('job.cancel', { job: name }).catch(() => {})
    },
  })
  on('progress', ({ job: reported, fraction, label }) => {
    if (reported === name) Object.assign(job, { fraction, label })
  })
  onScopeDispose(job.cancel, true)
  return job
}

export interface Query<Value> {
  /** Null until the first answer, and after a failure. */
  data: Value | null
  problem: ProblemReport | null
  reload(): Promise<void>
}

/**
 * Asks now, again whenever reactive state that `ask` reads changes, and again when a store can be reached once more.
 * An overtaken answer is dropped.
 */
export function useQuery<Value>(ask: () => Promise<Value>): Query<Value> {
  let newest: Promise<Value>
  async function reload(): Promise<void> {
    const asked = (newest = ask())
    const outcome = await asked.then(
      (data) => ({ data, problem: null }),
      (error: unknown) => ({ data: null, problem: reportOf(error) }),
    )
    if (asked === newest) Object.assign(query, outcome)
  }
  const query: Query<Value> = shallowReactive({ data: null, problem: null, reload })
  watchEffect(reload)
  on('session.state', ({ problem }) => query.problem?.code === 'store-unavailable' && !problem && reload())
  return query
}
