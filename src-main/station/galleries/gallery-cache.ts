import { Problem } from '@shared/problem'
import { Gallery } from '../../matching'
import { methodById } from '../../methods'
import { type Entry, type StoredRows, galleryKey } from './entry'

/** Every gallery of a store, on the matching thread. People go by their uids here. */
export class GalleryCache {
  /** The registry's revision that the galleries stand at; null until they are first filled. */
  revision: number | null = null
  private readonly galleries = new Map<string, Gallery>()
  private readonly simulated = new WeakSet<Gallery>()

  gallery(key: string): Gallery {
    const gallery = this.galleries.get(key)
    if (!gallery) throw changedJustNow()
    return gallery
  }

  has(key: string): boolean {
    return this.galleries.has(key)
  }

  put(uid: string, { template, enrollment, simulated, enrolledAt, doubleOf }: Entry): void {
    this.remove(uid)
    if (!template || !enrollment) return
    const method = methodById(template.setup.method)
    if (method.version !== template.setup.version) return
    const key = galleryKey(template.setup, simulated)
    const gallery = this.galleries.get(key) ?? this.add(key, new Gallery(method, template.setup), simulated)
    gallery.set({ id: uid, since: Date.parse(enrolledAt), enrollment, doubleOf })
  }

  remove(uid: string): void {
    for (const [key, gallery] of this.galleries) {
      if (gallery.has(uid)) gallery.remove(uid)
      if (gallery.size > 0) continue
      gallery.unlink()
      this.galleries.delete(key)
    }
  }

  clear(): void {
    this.galleries.clear()
    this.revision = null
  }

  wantedRows(key: string): string[] {
    return this.galleries.get(key)?.wantedRows() ?? []
  }

  /** Someone whose rows cannot be had leaves the gallery, and so can never be accepted. */
  supplyRows(key: string, uid: string, stored: StoredRows | null): void {
    if (stored && this.galleries.get(stored.gallery)?.has(uid)) this.galleries.get(key)?.supplyRows(uid, stored.rows)
    else this.remove(uid)
  }

  private add(key: string, gallery: Gallery, simulated: boolean): Gallery {
    for (const other of this.galleries.values()) if (this.simulated.has(other) === simulated) gallery.link(other)
    if (simulated) this.simulated.add(gallery)
    this.galleries.set(key, gallery)
    return gallery
  }
}

export function changedJustNow(): Problem {
  return new Problem('busy', 'The templates changed while this was running; try again.')
}
