import { isProblem } from '@shared/problem'

/** For catching up after a commit, which stands even if the server has gone since. A later round catches up then. */
export function unlessStoreUnavailable(catchingUp: Promise<void>): Promise<void> {
  return catchingUp.catch((error: unknown) => {
    if (!isProblem(error, 'store-unavailable')) throw error
  })
}
