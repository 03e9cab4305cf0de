import type { ParsedInputOf } from '@shared/contract/command'
import type { PeoplePage, peopleCommands } from '@shared/contract/people'
import BTree from 'sorted-btree'
import type { Registry } from '../../registry'
import type { Galleries } from '../galleries/galleries'
import { type CachedList, ListUpdater } from '../list-updater'
import { type ProfileFacts, profileFactsOf, summaryOf } from './summary'

type Query = ParsedInputOf<(typeof peopleCommands)['people.list']>

interface Row extends ProfileFacts {
  searchText: string
}

const ID_ORDER = new Intl.Collator('en', { numeric: true })

/** Everyone, in the order of their IDs. */
export class PeopleList implements CachedList {
  readonly peoplePerRead = 200
  readonly updater: ListUpdater
  private readonly byUid = new Map<string, Row>()
  private readonly inOrder = new BTree<Row, undefined>(
    [],
    (a, b) => ID_ORDER.compare(a.id, b.id) || a.uid.localeCompare(b.uid),
  )
  /** The uids of those whose profile does not open. */
  private readonly unreadable = new Set<string>()

  constructor(
    private readonly registry: Registry,
    private readonly galleries: Galleries,
  ) {
    this.updater = new ListUpdater(registry, this)
  }

  /** Bring the galleries up to date first. */
  page(query: Query): Promise<PeoplePage> {
    return this.updater.use(() => this.pageOf(query), this.galleries.damaged)
  }

  clear(): void {
    this.byUid.clear()
    this.inOrder.clear()
    this.unreadable.clear()
  }

  async read(uids: string[]): Promise<void> {
    const { items, damaged } = await this.registry.people.list(uids)
    for (const uid of uids) {
      const row = this.byUid.get(uid)
      if (row) this.inOrder.delete(row)
      this.byUid.delete(uid)
      this.unreadable.delete(uid)
    }
    for (const person of items) {
      const row = { ...profileFactsOf(person), searchText: folded(`${person.id} ${person.name}`) }
      this.byUid.set(row.uid, row)
      this.inOrder.set(row, undefined)
    }
    for (const uid of damaged) this.unreadable.add(uid)
  }

  private pageOf({ search = '', only, limit = Infinity }: Query): PeoplePage {
    const { facts, damaged } = this.galleries
    const words = folded(search).split(/\s+/).filter(Boolean)
    const passes = this.filterFor(only)
    const isFiltered = search !== '' || only !== undefined
    const shown: Row[] = []
    let matching = 0
    this.inOrder.forEachPair((row) => {
      if (passes(row) && words.every((word) => row.searchText.includes(word)) && matching++ < limit) shown.push(row)
      return !isFiltered && matching >= limit ? { break: true } : undefined
    })
    return {
      total: this.byUid.size,
      matching: isFiltered ? matching : this.byUid.size,
      people: shown.map((row) => summaryOf(row, facts.get(row.uid), this.byUid.get(row.doubleUid ?? ''))),
      damaged: this.unreadable.size + [...damaged].filter((uid) => this.byUid.has(uid)).length,
    }
  }

  private filterFor(only: Query['only']): (row: Row) => boolean {
    const { facts } = this.galleries
    const now = Date.now()
    switch (only) {
      case 'past-retention':
        return (row) => row.retainUntilMs < now
      case 'retake-ordered':
        return (row) => facts.get(row.uid)?.retakeOrdered === true
      case 'one-visit':
        return (row) => facts.get(row.uid)?.days === 1
      case 'in-doubt':
        return (row) => row.heldVisits > 0 || (row.doubleUid !== null && this.byUid.has(row.doubleUid))
      case undefined:
        return () => true
    }
  }
}

/** A search ignores case and accents. */
function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}
