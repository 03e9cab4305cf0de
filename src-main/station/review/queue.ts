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
  uid: string
  rank: number
  score: number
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
  private readonly byTime = new BTree<Row, undefined>([], oldestFirst)
  private counts = { total: 0, damaged: 0 }

  constructor(private readonly registry: Registry) {
    this.updater = new ListUpdater(registry, this)
  }

  async page(filter: QueueFilter): Promise<Queue> {
    // A whole ID names one person, even where it is part of another's.
    const exactUid = filter.person ? await this.registry.people.uidOf(filter.person) : null
    return this.updater.use(() => {
      const limit = filter.limit ?? USUAL_LIMIT
      const { rows, matching } = this.find(filter, exactUid, limit)
      return { entries: firstOf(rows, limit).map(({ entry }) => entry), matching, ...this.counts }
    })
  }

  clear(): void {
    this.owners.clear()
    this.groups.clear()
    this.byTime.clear()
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
    const rows = person ? recordings.map((stored) => rowOf(entryOf(stored, person))) : []
    const owner: Owner = { searchFields, rows, readable: recordings.length, damaged }
    for (const row of rows) for (const tree of [this.groupOf(row), this.byTime]) tree.set(row, undefined)
    this.owners.set(uid, owner)
    this.counts.total += owner.readable
    this.counts.damaged += owner.damaged
  }

  private remove(uid: string): void {
    const owner = this.owners.get(uid)
    if (!owner) return
    for (const row of owner.rows) for (const tree of [this.groupOf(row), this.byTime]) tree.delete(row)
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

  /** Rows among which the first `limit` are, and how many match in all. */
  private find(filter: QueueFilter, exactUid: string | null, limit: number): { rows: Row[]; matching: number } {
    const from = filter.from ? Date.parse(filter.from) : -Infinity
    const before = filter.before ? Date.parse(filter.before) : Infinity
    const rows: Row[] = []
    const consider = (row: Row): void => {
      if (from <= row.recordedAtMs && row.recordedAtMs < before && hasTaskAndState(row, filter)) rows.push(row)
    }
    if (exactUid) {
      this.owners.get(exactUid)?.rows.forEach(consider)
    } else if (filter.person) {
      const text = folded(filter.person)
      for (const owner of this.owners.values()) {
        if (owner.searchFields.some((field) => field.includes(text))) owner.rows.forEach(consider)
      }
    } else if (filter.from || filter.before) {
      this.byTime.forRange(timeOnly(from), timeOnly(before), false, consider)
    } else {
      const groups = [...this.groups.values()].filter(
        (group) => group.size > 0 && hasTaskAndState(group.minKey()!, filter),
      )
      return {
        rows: groups.flatMap((group) => group.toArray(limit).map(([row]) => row)),
        matching: groups.reduce((sum, { size }) => sum + size, 0),
      }
    }
    return { rows, matching: rows.length }
  }
}

function rowOf(entry: QueueEntry): Row {
  const rank = entry.heldBecause ? -1 : STATUS_ORDER.indexOf(entry.quality.status)
  return { entry, uid: entry.uid, rank, score: entry.quality.score, recordedAtMs: Date.parse(entry.recordedAt) }
}

/** Sorts only the rows that can still be among the first. */
function firstOf(rows: readonly Row[], limit: number): Row[] {
  let kept: Row[] = []
  let last: Row | undefined
  for (const row of rows) {
    if (last && worstFirst(row, last) > 0) continue
    if (kept.push(row) < 2 * limit) continue
    kept = kept.sort(worstFirst).slice(0, limit)
    last = kept.at(-1)
  }
  return kept.sort(worstFirst).slice(0, limit)
}

function worstFirst(a: Row, b: Row): number {
  return a.rank - b.rank || a.score - b.score || oldestFirst(a, b)
}

function oldestFirst(a: Row, b: Row): number {
  return a.recordedAtMs - b.recordedAtMs || Number(a.uid > b.uid) - Number(a.uid < b.uid)
}

/** A key that comes before every row of that time. */
function timeOnly(recordedAtMs: number): Row {
  return { recordedAtMs, uid: '' } as Row
}

function hasTaskAndState({ entry }: Row, { task = entry.task, state = entry.state }: QueueFilter): boolean {
  // A held visit waits for someone, whatever was said of its signal.
  return task === entry.task && (state === entry.state || (state === 'unreviewed' && entry.heldBecause !== null))
}

function folded(text: string): string {
  return text.normalize('NFC').toLowerCase()
}
