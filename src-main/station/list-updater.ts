import { setImmediate as nextTurn } from 'node:timers/promises'
import { Mutex } from 'async-mutex'
import type { ChangePosition, Registry } from '../registry'

/** A list that is kept in memory, because nothing encrypted can be sorted or searched in the database. */
export interface CachedList {
  /** Few enough that decrypting them does not hold up acquisition. */
  peoplePerRead: number
  clear(): void
  /** Replaces all that it holds of these people, who may have been erased. */
  read(uids: string[]): Promise<void>
}

/** Keeps a cached list equal to the store, whichever station wrote to it, by reading only the people who changed. */
export class ListUpdater {
  private readonly mutex = new Mutex()
  private position: ChangePosition | null = null
  private unread: string[] = []

  constructor(
    private readonly registry: Registry,
    private readonly list: CachedList,
  ) {}

  /** Answers from a list that is up to date. `suspects` are read again although no change of theirs is recorded. */
  use<Answer>(answer: () => Answer, suspects: Iterable<string> = []): Promise<Answer> {
    return this.mutex.runExclusive(async () => {
      await this.findChanges(suspects)
      while (this.unread.length > 0) await this.readSome()
      return answer()
    })
  }

  /** Reads ahead of any question, for as long as the station has nothing else to do. */
  async prepare(isIdle: () => boolean): Promise<void> {
    if (this.mutex.isLocked()) return
    await this.mutex.runExclusive(() => this.findChanges([]))
    while (this.unread.length > 0 && isIdle()) await this.mutex.runExclusive(() => this.readSome())
  }

  private async findChanges(suspects: Iterable<string>): Promise<void> {
    const { position, everything, uids } = await this.registry.changes.since(this.position)
    if (everything) this.list.clear()
    this.unread = everything ? uids : [...new Set([...this.unread, ...uids, ...suspects])]
    this.position = position
  }

  private async readSome(): Promise<void> {
    const uids = this.unread.slice(0, this.list.peoplePerRead)
    if (uids.length === 0) return
    await this.list.read(uids)
    // Only now, so that a read that failed is made again.
    this.unread.splice(0, uids.length)
    await nextTurn()
  }
}
