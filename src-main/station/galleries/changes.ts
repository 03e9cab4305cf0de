import { METHOD_IDS } from '@shared/methods'
import { MODEL_VERSION } from '../../matching'
import { methodById } from '../../methods'
import type { Registry } from '../../registry'
import type { CacheSection } from '../../registry/tables/gallery-cache'
import type { Entry } from './entry'

/** A cache that other code made is ignored, and then replaced. */
export const CACHE_VERSION = [MODEL_VERSION, ...METHOD_IDS.map((id) => methodById(id).version)].join()

/** One step towards the store's present state. Its fields apply in this order. */
export interface Changes {
  /** Forget everything, and begin from this section of the stored cache, or from nothing. */
  beginFrom?: Uint8Array | null
  entries: { uid: string; entry: Entry }[]
  /** Erased people, and those whose template fails its integrity check. */
  removed: string[]
  damaged: string[]
  /** Null until the last step. */
  revision: number | null
}

/**
 * What has changed since a revision, in pages; nothing at all while nothing has. From null it begins with the stored
 * cache. That is only a starting point, brought up to date like any other state, so it can never be stale.
 */
export async function* changesSince(
  { templates, galleryCache }: Registry,
  known: number | null,
  section: CacheSection,
): AsyncGenerator<Changes> {
  const cached = known === null ? await galleryCache.read(section, CACHE_VERSION) : null
  const { revision, everything, changed, removed } = await templates.changesSince(known ?? cached?.revision ?? null)
  if (!everything && revision === known) return
  let step: Changes = { entries: [], removed, damaged: [], revision: null }
  if (everything || cached) step.beginFrom = everything ? null : cached?.bytes
  for await (const { items, damaged } of templates.pages<Entry>(everything ? undefined : changed)) {
    if (step.entries.length > 0) {
      yield step
      step = { entries: [], removed: [], damaged: [], revision: null }
    }
    step.entries = items.map(({ personUid, template }) => ({ uid: personUid, entry: template }))
    step.removed.push(...damaged)
    step.damaged.push(...damaged)
  }
  yield { ...step, revision }
}
