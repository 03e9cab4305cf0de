import { Problem, isProblem } from '@shared/problem'
import { Gallery, type SavedGallery } from '../../matching'
import { methodById } from '../../methods'
import type { Setup } from '../../methods/method'
import { decode, encode } from '../../registry/encoding'
import type { Changes } from './changes'
import { type Entry, type StoredRows, galleryKey } from './entry'

type Saved = (SavedGallery & { setup: Setup; simulated: boolean })[]

/** Every gallery of a store, on the matching thread. People go by their uids here. */
export class GalleryCache {
  /** The store's revision that the galleries stand at: null on the way to one, and undefined on a new thread. */
  revision: number | null | undefined
  /** The galleries that the present job has opened, whose rows it may need. */
  readonly opened = new Set<Gallery>()
  private readonly galleries = new Map<string, Gallery>()
  private readonly simulated = new WeakSet<Gallery>()

  get hasUnsavedWork(): boolean {
    return [...this.galleries.values()].some((gallery) => gallery.hasUnsavedWork)
  }

  gallery(key: string): Gallery {
    const gallery = this.galleries.get(key)
    if (!gallery) throw changedJustNow()
    this.opened.add(gallery)
    return gallery
  }

  has(key: string): boolean {
    return this.galleries.has(key)
  }

  apply({ beginFrom, entries, removed, revision }: Changes): void {
    this.opened.clear()
    if (beginFrom !== undefined) this.galleries.clear()
    if (beginFrom) this.restore(decode<Saved>(Buffer.from(beginFrom.buffer, beginFrom.byteOffset, beginFrom.length)))
    for (const { uid, entry } of entries) this.put(uid, entry)
    for (const uid of removed) this.remove(uid)
    this.revision = revision
  }

  /** To the opened galleries that want them. Someone whose rows cannot be had leaves, and so can never be accepted. */
  supplyRows(uid: string, stored: StoredRows | null): void {
    if (!stored || !this.galleries.get(stored.gallery)?.has(uid)) return this.remove(uid)
    for (const gallery of this.opened) if (gallery.wantedRows().includes(uid)) gallery.supplyRows(uid, stored.rows)
  }

  /** Null where no gallery has a model that is worth keeping. */
  save({ fitFirst }: { fitFirst: boolean }): Uint8Array | null {
    const galleries = [...this.galleries.keys()].map((key) => this.gallery(key))
    for (const gallery of galleries) {
      try {
        if (fitFirst && !gallery.provisional) gallery.warmUp()
      } catch (error) {
        // A decision in that gallery reports it. The others can still be saved.
        if (!isProblem(error)) throw error
      }
    }
    const saved: Saved = galleries.map((gallery) => ({
      ...gallery.save(),
      setup: gallery.setup,
      simulated: this.simulated.has(gallery),
    }))
    return saved.some(({ model }) => model) ? encode(saved) : null
  }

  private restore(saved: Saved): void {
    const galleries = saved.map(({ setup, simulated, members }) => {
      const gallery = this.galleryFor(setup, simulated)
      for (const member of members) gallery.set(member)
      return gallery
    })
    galleries.forEach((gallery, at) => gallery.restoreModel(saved[at]))
  }

  private put(uid: string, { template, enrollment, simulated, enrolledAt, doubleOf }: Entry): void {
    this.remove(uid)
    if (!template || !enrollment || methodById(template.setup.method).version !== template.setup.version) return
    this.galleryFor(template.setup, simulated).set({ id: uid, since: Date.parse(enrolledAt), enrollment, doubleOf })
  }

  private remove(uid: string): void {
    for (const [key, gallery] of this.galleries) {
      if (gallery.has(uid)) gallery.remove(uid)
      if (gallery.size > 0) continue
      gallery.unlink()
      this.galleries.delete(key)
    }
  }

  private galleryFor(setup: Setup, simulated: boolean): Gallery {
    const key = galleryKey(setup, simulated)
    let gallery = this.galleries.get(key)
    if (gallery) return gallery
    gallery = new Gallery(methodById(setup.method), setup)
    for (const other of this.galleries.values()) if (this.simulated.has(other) === simulated) gallery.link(other)
    if (simulated) this.simulated.add(gallery)
    this.galleries.set(key, gallery)
    return gallery
  }
}

export function changedJustNow(): Problem {
  return new Problem('busy', 'The templates changed while this was running; try again.')
}
