import { isProblem } from '@shared/problem'

/** For catching up after work that has committed. That work stands if the server has gone since; a later round retries. */
export function unlessStoreUnavailable(catchingUp: Promise<void>): Promise<void> {
  return catchingUp.catch((error: unknown) => {
    if (!isProblem(error, 'store-unavailable')) throw error
  })
}
