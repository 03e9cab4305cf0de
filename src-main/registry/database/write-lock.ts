import { type Mutex, withTimeout } from 'async-mutex'
import { Problem } from '@shared/problem'
import { WRITE_WAIT_MS } from './engine'

export function busy(): Problem {
  return new Problem('store-unavailable', 'The store is busy with another long job; wait a moment and try again.')
}

/** Lets the writers of one process in one at a time, in the order in which they came. None waits without end. */
export function withWriteLock<Result>(lock: Mutex, work: () => Promise<Result>): Promise<Result> {
  return withTimeout(lock, WRITE_WAIT_MS, busy()).runExclusive(work)
}
