import { Problem, isProblem } from '@shared/problem'

/** For catching up after a commit, which stands even if the server has gone since. A later round catches up then. */
export function unlessStoreUnavailable(catchingUp: Promise<void>): Promise<void> {
  return catchingUp.catch((error: unknown) => {
    if (!isProblem(error, 'store-unavailable')) throw error
  })
}

/** For work after a commit that the caller must hear about. If the store goes away, `saved` words what stands. */
export function afterCommit<Result>(work: Promise<Result>, saved: () => string): Promise<Result> {
  return work.catch((error: unknown) => {
    throw isProblem(error, 'store-unavailable') ? new Problem(error.code, saved(), { cause: error }) : error
  })
}
