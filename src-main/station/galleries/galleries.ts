import { Mutex } from 'async-mutex'
import { isProblem } from '@shared/problem'
import type { Registry } from '../../registry'
import type { Compute } from '../compute/compute'
import { CACHE_VERSION, type Changes, changesSince } from './changes'
import type { EntryFacts, StoredRows } from './entry'
import type { GalleryJobName, GalleryJobInput, GalleryJobOutput, SuppliedRows } from './jobs'

/** So many changed templates take about as long to read as the cache of 10,000 takes to decode. */
const MOST_CHANGES_SINCE_CACHE = 200

/** Keeps the facts of everyone, and the matching thread's galleries, equal to the store, whichever station wrote to it. */
export class Galleries {
  /** By person uid, as of the last `sync`. */
  readonly facts = new Map<string, EntryFacts>()
  /** The uids of people in whose data damage was met. */
  readonly damaged = new Set<string>()
  private readonly mutex = new Mutex()
  private factsRevision: number | null = null
  /** Null until a job needs the thread. */
  private threadRevision: number | null = null
  /** The thread has fitted something that the stored cache lacks. */
  private hasUnsavedWork = false
  /** The stored cache could not be read, and so is replaced whatever its stamp says. */
  private wasUnreadable = false
  /** The revision at which the stored cache was last looked at. */
  private checkedRevision: number | null = null

  constructor(
    private readonly registry: Registry,
    private readonly compute: Compute,
    private readonly onChange: () => void,
  ) {}

  sync(): Promise<void> {
    return this.mutex.runExclusive(async () => {
      await this.updateFacts()
      // At once, so that an erased person does not stay in its memory.
      if (this.threadRevision !== null) await this.updateThread()
    })
  }

  /** Runs a job on the matching thread, with its galleries up to date and no change in between. */
  run<Job extends GalleryJobName>(job: Job, input: GalleryJobInput<Job>): Promise<GalleryJobOutput<Job>> {
    return this.mutex.runExclusive(() => this.runAlone(job, input))
  }

  /** Fits galleries while the subject is still recording. A failure here recurs, and is reported, when they are asked. */
  warmUp(galleries: string[]): void {
    this.run('warmUp', galleries).catch(() => {})
  }

  /**
   * Stores the galleries for the next start, where that would save it work. With `fitFirst`, as an idle station asks,
   * models that an erasure or a review dropped are fitted again for it. Nothing depends on this, so it never fails.
   */
  async saveCache(fitFirst: boolean = false): Promise<void> {
    await this.mutex.runExclusive(() => this.saveIfUseful(fitFirst)).catch(() => {})
  }

  private async saveIfUseful(fitFirst: boolean): Promise<void> {
    // The damaged are left out of the galleries, and only reading their own rows finds them again.
    if (this.damaged.size > 0) return
    const isChecked = this.checkedRevision === this.factsRevision
    if (!this.hasUnsavedWork && (isChecked || (this.threadRevision === null && !fitFirst))) return
    this.checkedRevision = this.factsRevision
    const stamp = await this.registry.galleryCache.stamp()
    const lag =
      stamp?.version === CACHE_VERSION && !this.wasUnreadable ? (this.factsRevision ?? 0) - stamp.revision : Infinity
    if (!this.hasUnsavedWork && lag <= MOST_CHANGES_SINCE_CACHE) return

    const galleries = await this.runAlone('save', { fitFirst })
    this.wasUnreadable = false
    const { factsRevision: revision } = this
    if (!galleries || revision === null || revision !== this.threadRevision || this.damaged.size > 0) return
    const facts = Buffer.from(JSON.stringify([...this.facts]))
    await this.registry.galleryCache.write({ revision, version: CACHE_VERSION }, { facts, galleries })
  }

  private async runAlone<Job extends GalleryJobName>(
    job: Job,
    input: GalleryJobInput<Job>,
  ): Promise<GalleryJobOutput<Job>> {
    await this.updateFacts()
    await this.updateThread()
    for (let rows: SuppliedRows = []; ;) {
      const request = { revision: this.threadRevision, rows, job, input }
      const reply = await this.compute.run('matching', 'runOnGalleries', request)
      if (reply.kind === 'done') {
        this.hasUnsavedWork = reply.hasUnsavedWork
        return reply.output as GalleryJobOutput<Job>
      }
      rows = reply.kind === 'rows-needed' ? await this.rowsOf(reply.uids) : []
      // A thread that died and was replaced has nothing.
      if (reply.kind === 'out-of-step') await this.updateThread(null)
    }
  }

  private async updateFacts(): Promise<void> {
    const known = this.factsRevision
    const steps: Changes[] = []
    // Gathered first, so that nobody reads the facts while half of the people are missing.
    for await (const step of changesSince(this.registry, known, 'facts')) steps.push(step)
    for (const { beginFrom, entries, removed, damaged, revision } of steps) {
      this.wasUnreadable ||= beginFrom === null
      if (beginFrom !== undefined) this.beginFactsFrom(beginFrom, known !== null)
      for (const { uid, entry } of entries) {
        const { simulated, enrolledAt, visits, days, retakeOrdered, idKey, template } = entry
        this.facts.set(uid, { simulated, enrolledAt, visits, days, retakeOrdered, idKey, template })
        if (known !== null) this.damaged.delete(uid)
      }
      for (const uid of removed) {
        this.facts.delete(uid)
        this.damaged.delete(uid)
      }
      for (const uid of damaged) this.damaged.add(uid)
      this.factsRevision = revision
    }
    if (known !== null && steps.length > 0) this.onChange()
  }

  private beginFactsFrom(cached: Uint8Array | null, isRestored: boolean): void {
    this.facts.clear()
    if (isRestored) this.damaged.clear()
    const saved = JSON.parse(cached ? new TextDecoder().decode(cached) : '[]') as [string, EntryFacts][]
    for (const [uid, facts] of saved) this.facts.set(uid, facts)
  }

  private async updateThread(known: number | null = this.threadRevision): Promise<void> {
    this.compute.start('matching')
    let from = known
    for await (const changes of changesSince(this.registry, known, 'galleries')) {
      this.wasUnreadable ||= changes.beginFrom === null
      this.threadRevision = null
      if (!(await this.compute.run('matching', 'updateGalleries', { from, changes }))) return this.updateThread(null)
      from = this.threadRevision = changes.revision
    }
  }

  private async rowsOf(uids: readonly string[]): Promise<SuppliedRows> {
    const supplied: SuppliedRows = []
    for (const uid of uids) {
      const stored = await this.registry.templates.features<StoredRows>(uid).catch((error: unknown) => {
        if (!isProblem(error, 'store-damaged')) throw error
        this.damaged.add(uid)
        return null
      })
      supplied.push({ uid, stored })
    }
    return supplied
  }
}
