import { Mutex } from 'async-mutex'
import { isProblem } from '@shared/problem'
import type { Registry } from '../../registry'
import type { Compute } from '../compute/compute'
import type { Entry, EntryFacts, StoredRows } from './entry'

/** Keeps the matching thread's galleries equal to the registry, whichever station wrote to it. */
export class Galleries {
  /** By person uid, as of the last `sync`. */
  readonly facts = new Map<string, EntryFacts>()
  /** The uids of people whose template failed its integrity check. */
  readonly damaged = new Set<string>()
  private readonly mutex = new Mutex()

  constructor(
    private readonly registry: Registry,
    private readonly compute: Compute,
    private readonly onChange: () => void,
  ) {}

  sync(): Promise<void> {
    return this.mutex.runExclusive(() => this.catchUp())
  }

  /** Runs a job on galleries that are up to date and ready to be fitted, with no change in between. */
  withGalleries<Result>(galleries: readonly string[], job: () => Promise<Result>): Promise<Result> {
    return this.mutex.runExclusive(async () => {
      await this.catchUp()
      for (const gallery of galleries) await this.supplyRows(gallery)
      return job()
    })
  }

  /** Fits galleries while the subject is still recording. A failure here recurs, and is reported, when they are asked. */
  warmUp(galleries: readonly string[]): void {
    for (const gallery of galleries) {
      this.withGalleries([gallery], () => this.compute.run('matching', 'warmUp', gallery)).catch(() => {})
    }
  }

  private async catchUp(): Promise<void> {
    const { registry, compute } = this
    // The thread keeps the revision, so that one which died and was replaced is filled again.
    const known = await compute.run('matching', 'revision', null)
    const { revision, everything, changed, removed } = await registry.templates.changesSince(known)
    if (!everything && revision === known) return
    if (everything) await compute.run('matching', 'clear', null)

    const gone = new Set(everything ? [...this.facts.keys(), ...this.damaged] : removed)
    const broken: string[] = []
    for await (const { items, damaged } of registry.templates.pages<Entry>(everything ? undefined : changed)) {
      const entries = items.map(({ personUid, template }) => ({ uid: personUid, entry: template }))
      await compute.run('matching', 'put', entries)
      for (const { uid, entry } of entries) {
        const { simulated, enrolledAt, visits, days, retakeOrdered, idKey, template } = entry
        this.facts.set(uid, { simulated, enrolledAt, visits, days, retakeOrdered, idKey, template })
        this.damaged.delete(uid)
        gone.delete(uid)
      }
      broken.push(...damaged)
    }
    for (const uid of [...gone, ...broken]) this.facts.delete(uid)
    for (const uid of gone) this.damaged.delete(uid)
    for (const uid of broken) this.damaged.add(uid)
    await compute.run('matching', 'settle', { removed: [...gone, ...broken], revision })
    if (known !== null) this.onChange()
  }

  private async supplyRows(gallery: string): Promise<void> {
    for (;;) {
      const wanted = await this.compute.run('matching', 'wantedRows', gallery)
      if (wanted.length === 0) return
      for (const uid of wanted) {
        const rows = await this.registry.templates.features<StoredRows>(uid).catch((error: unknown) => {
          if (!isProblem(error, 'store-damaged')) throw error
          this.damaged.add(uid)
          return null
        })
        await this.compute.run('matching', 'supplyRows', { gallery, uid, rows })
      }
    }
  }
}
