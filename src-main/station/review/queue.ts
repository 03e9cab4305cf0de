import type { QueueFilter } from '@shared/contract/review'
import type { Queue, QueueEntry, RecordingReview } from '@shared/review'
import BTree from 'sorted-btree'
import { groupedBy } from '../../matching'
import type { Person, Registry } from '../../registry'
import { heldBecause } from '../enroll/template-inputs'
import { type CachedList, ListUpdater } from '../list-updater'
import type { Reviewable } from './recording-analyser'

const USUAL_LIMIT = 200

const STATUS_ORDER = ['bad', 'fair', 'good']

interface Row {
  entry: QueueEntry
  owner: Owner
  rank: number
  recordedAtMs: number
}

interface Owner {
  /** The ID and the name, folded. */
  searchFields: string[]
  rows: Row[]
  /** Counts of recordings. Those of a person whose profile is damaged are readable, but have no rows. */
  readable: number
  damaged: number
}

export function entryOf(stored: Reviewable, person: Person): QueueEntry {
  const { uid, purpose, visit, task, source, recordedAt, seconds, quality, electrodes, review } = stored
  return {
    ...{ uid, purpose, visit, task, source, recordedAt, seconds, quality },
    personId: person.id,
    personName: person.name,
    electrodes: electrodes.length,
    state: review.state,
    marks: review.marks.length,
    heldBecause: heldBecause(person, visit),
  }
}

/** Every recording, with those of held visits first, then the worst. */
export class ReviewQueue implements CachedList {
  readonly peoplePerRead = 20
  readonly updater: ListUpdater
  private readonly owners = new Map<string, Owner>()
  /** The filters of task and state take or leave a whole group, so its size is their count. */
  private readonly groups = new Map<string, BTree<Row, undefined>>()
  private counts = { total: 0, damaged: 0 }

  constructor(private readonly registry: Registry) {
    this.updater = new ListUpdater(registry, this)
  }

  async page(filter: QueueFilter): Promise<Queue> {
    // A whole ID names one person, even where it is part of another's.
    const exactUid = filter.person ? await this.registry.people.uidOf(filter.person) : null
    return this.updater.use(() => {
      const limit = filter.limit ?? USUAL_LIMIT
      const { rows, matching } = exactUid ? this.rowsOfPerson(exactUid, filter) : this.firstRows(filter, limit)
      const entries = rows
        .sort(worstFirst)
        .slice(0, limit)
        .map(({ entry }) => entry)
      return { entries, matching, ...this.counts }
    })
  }

  clear(): void {
    this.owners.clear()
    this.groups.clear()
    this.counts = { total: 0, damaged: 0 }
  }

  async read(uids: string[]): Promise<void> {
    const { items, damaged } = await this.registry.recordings.list<RecordingReview>(uids)
    if (damaged.length > 0 && uids.length > 1) {
      // One by one, to learn whose they are.
      for (const uid of uids) await this.read([uid])
      return
    }
    const people = new Map((await this.registry.people.list(uids)).items.map((person) => [person.uid, person]))
    const recordings = new Map(groupedBy(items, ({ personUid }) => personUid).map((own) => [own[0].personUid, own]))
    for (const uid of uids) {
      this.remove(uid)
      this.add(uid, people.get(uid), recordings.get(uid) ?? [], damaged.length)
    }
  }

  private add(uid: string, person: Person | undefined, recordings: readonly Reviewable[], damaged: number): void {
    if (recordings.length + damaged === 0) return
    const searchFields = person ? [person.id, person.name].map(folded) : []
    const owner: Owner = { searchFields, rows: [], readable: recordings.length, damaged }
    if (person) owner.rows = recordings.map((stored) => rowOf(entryOf(stored, person), owner))
    for (const row of owner.rows) this.groupOf(row).set(row, undefined)
    this.owners.set(uid, owner)
    this.counts.total += owner.readable
    this.counts.damaged += owner.damaged
  }

  private remove(uid: string): void {
    const owner = this.owners.get(uid)
    if (!owner) return
    for (const row of owner.rows) this.groupOf(row).delete(row)
    this.owners.delete(uid)
    this.counts.total -= owner.readable
    this.counts.damaged -= owner.damaged
  }

  private groupOf({ entry }: Row): BTree<Row, undefined> {
    const key = `${entry.task} ${entry.state} ${entry.heldBecause !== null}`
    const group = this.groups.get(key) ?? new BTree<Row, undefined>([], worstFirst)
    this.groups.set(key, group)
    return group
  }

  private rowsOfPerson(uid: string, filter: QueueFilter): Found {
    const isInPeriod = periodTest(filter)
    const rows = this.owners.get(uid)?.rows.filter((row) => hasTaskAndState(row, filter) && isInPeriod(row)) ?? []
    return { rows, matching: rows.length }
  }

  /** The first `limit` of each group that passes. Only a search or a period has to look at all of a group. */
  private firstRows(filter: QueueFilter, limit: number): Found {
    const named = filter.person ? this.ownersNamed(folded(filter.person)) : null
    const isInPeriod = periodTest(filter)
    const isNarrowed = named !== null || filter.from !== undefined || filter.before !== undefined
    const found: Found = { rows: [], matching: 0 }
    for (const group of this.groups.values()) {
      const first = group.minKey()
      if (!first || !hasTaskAndState(first, filter)) continue
      let count = 0
      group.forEachPair((row) => {
        if (isInPeriod(row) && (!named || named.has(row.owner)) && count++ < limit) found.rows.push(row)
        return !isNarrowed && count >= limit ? { break: true } : undefined
      })
      found.matching += isNarrowed ? count : group.size
    }
    return found
  }

  private ownersNamed(text: string): Set<Owner> {
    return new Set(
      [...this.owners.values()].filter(({ searchFields }) => searchFields.some((field) => field.includes(text))),
    )
  }
}

interface Found {
  rows: Row[]
  matching: number
}

function rowOf(entry: QueueEntry, owner: Owner): Row {
  const rank = entry.heldBecause ? -1 : STATUS_ORDER.indexOf(entry.quality.status)
  return { entry, owner, rank, recordedAtMs: Date.parse(entry.recordedAt) }
}

function worstFirst(a: Row, b: Row): number {
  return (
    a.rank - b.rank ||
    a.entry.quality.score - b.entry.quality.score ||
    a.recordedAtMs - b.recordedAtMs ||
    a.entry.uid.localeCompare(b.entry.uid)
  )
}

function hasTaskAndState({ entry }: Row, { task = entry.task, state = entry.state }: QueueFilter): boolean {
  // A held visit waits for someone, whatever was said of its signal.
  return task === entry.task && (state === entry.state || (state === 'unreviewed' && entry.heldBecause !== null))
}

function periodTest(filter: QueueFilter): (row: Row) => boolean {
  const from = filter.from ? Date.parse(filter.from) : -Infinity
  const before = filter.before ? Date.parse(filter.before) : Infinity
  return ({ recordedAtMs }) => from <= recordedAtMs && recordedAtMs < before
}

function folded(text: string): string {
  return text.normalize('NFC').toLowerCase()
}
