import { Problem } from '@shared/problem'
import { TURN_TIMEOUT_MS } from './engine'

export function busy(): Problem {
  return new Problem('store-unavailable', 'The store is busy with another long job; wait a moment and try again.')
}

/** Lets the writers of one process in one at a time, in the order in which they came. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve()

  take<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      let gaveUp = false
      const timer = setTimeout(() => {
        gaveUp = true
        reject(busy())
      }, TURN_TIMEOUT_MS)
      this.last = this.last.then(() => {
        clearTimeout(timer)
        return gaveUp ? undefined : work().then(resolve, reject)
      })
    })
  }

  /** Resolves when everyone who is waiting now has had their turn. */
  async drained(): Promise<void> {
    await this.last
  }
}
