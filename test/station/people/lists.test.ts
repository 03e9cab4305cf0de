import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import type { Registry } from '@main/registry'
import { People } from '@main/registry/tables/people'
import { Recordings } from '@main/registry/tables/recordings'
import { Random } from '@main/signal/random'
import type { QueueFilter } from '@shared/contract/review'
import { Problem } from '@shared/problem'
import { KINDS, withTables } from '../../registry/support/places'
import { places } from '../../registry/support/stores'
import { addListedPerson, addListedRecording } from '../../support/listed-people'
import { PASSPHRASE, TestStation } from '../../support/station'

afterEach(() => vi.restoreAllMocks())

async function stationAt(store: string) {
  const desk = await TestStation.open({ store })
  onTestFinished(() => desk.close())
  return desk
}

async function twoStations(store: string, people: number, random: Random) {
  const [reader, writer] = [await stationAt(store), await stationAt(store)]
  const { registry } = await writer.workspace()
  await registry.transaction(async (tx) => {
    for (let index = 0; index < people; index++) await addListedPerson(tx, `p${index}`, 3, random)
  })
  return { reader, writer, registry }
}

const FILTERS: QueueFilter[] = [
  {},
  { limit: 4 },
  { state: 'unreviewed', limit: 3 },
  { state: 'approved' },
  { task: 'math', limit: 2 },
  { person: 'p1' },
  { person: 'ADA', limit: 2 },
  { from: '2024-03-01T00:00:00Z', before: '2024-09-01T00:00:00Z', limit: 5 },
  { from: '2024-09-01T00:00:00Z', before: '2024-03-01T00:00:00Z' },
  { from: '2024-06-01T00:00:00Z', state: 'unreviewed', limit: 1 },
]

/** The queue by its definition, from everything read afresh. */
async function plainQueue(registry: Registry, { person, task, state, from, before, limit }: QueueFilter) {
  const people = (await registry.people.list()).items
  const isExact = people.some(({ id }) => id === person)
  const { items } = await registry.recordings.list()
  const rows = items.flatMap((each) => {
    const { id, name, heldVisits = [] } = people.find(({ uid }) => uid === each.personUid)!
    const isHeld = heldVisits.some(({ visit }) => visit === each.visit)
    const passes = [
      !person || (isExact ? id === person : `${id} ${name}`.toLowerCase().includes(person.toLowerCase())),
      !task || each.task === task,
      !state || each.review.state === state || (state === 'unreviewed' && isHeld),
      !from || (new Date(from) <= new Date(each.recordedAt) && new Date(each.recordedAt) < new Date(before ?? '2099')),
    ]
    const rank = isHeld ? 0 : { bad: 1, fair: 2, good: 3 }[each.quality.status]
    const order = `${rank} ${each.quality.score.toFixed(2)} ${each.recordedAt} ${each.uid}`
    return passes.every(Boolean) ? [{ order, entry: { uid: each.uid, personId: id, state: each.review.state } }] : []
  })
  rows.sort((a, b) => (a.order < b.order ? -1 : 1))
  return { total: items.length, matching: rows.length, entries: rows.slice(0, limit).map(({ entry }) => entry) }
}

async function expectCurrent(desk: TestStation, registry: Registry) {
  const people = (await registry.people.list()).items.sort((a, b) => Number(a.id.slice(1)) - Number(b.id.slice(1)))
  const pageOf = (matching: typeof people) => ({
    total: people.length,
    matching: matching.length,
    people: matching.slice(0, 4).map(({ id, name }) => ({ id, name })),
  })
  const list = (query: object) => desk.call('people.list', { limit: 4, ...query })
  expect(await list({})).toMatchObject(pageOf(people))
  expect(await list({ search: 'emi p' })).toMatchObject(pageOf(people.filter(({ name }) => name === 'Émile')))
  expect(await list({ only: 'in-doubt' })).toMatchObject(pageOf(people.filter(({ heldVisits }) => heldVisits)))
  const overdue = people.filter(({ consents }) => consents[0].retentionDays === 1)
  expect(await list({ only: 'past-retention' })).toMatchObject(pageOf(overdue))
  for (const filter of FILTERS) {
    expect(await desk.call('review.queue', filter)).toMatchObject(await plainQueue(registry, filter))
  }
}

describe.each(KINDS)('on %s', (kind) => {
  it("follows every kind of change that another station makes, and that station's restore", async () => {
    const random = new Random(15)
    const { reader, writer, registry } = await twoStations(await places.location(kind), 12, random)
    const path = places.path('site.tpbackup')
    await writer.call('backup.write', { path })
    const someone = async () => random.pick((await registry.people.list()).items).uid
    const aRecording = async () => random.pick((await registry.recordings.list()).items)
    let next = 100
    const changes = [
      () => addListedPerson(registry, `p${next++}`, 2, random),
      async () => registry.people.update(await someone(), { name: 'Émile' }),
      async () => registry.people.update(await someone(), { heldVisits: [{ visit: 'second', reason: 'Unlike.' }] }),
      async () => registry.people.changeId(await someone(), `p${next++}`),
      async () => addListedRecording(registry, await someone(), random, '2025-01-01T00:00:00Z'),
      () => registry.recordings.purgeExpired(),
      () =>
        aRecording().then(({ uid, review }) => registry.recordings.setReview(uid, { ...review, state: 'approved' })),
      async () => registry.recordings.copy((await aRecording()).uid, await someone()),
      async () => registry.recordings.remove((await aRecording()).uid),
      async () => registry.people.erase(await someone()),
    ]
    await expectCurrent(reader, registry)
    for (const change of [...changes, ...changes]) {
      await change()
      await expectCurrent(reader, registry)
    }
    await registry.restore({ path, secret: PASSPHRASE }, (await writer.workspace()).account.uid, { skipBackup: true })
    await expectCurrent(reader, registry)
    expect((await reader.call('people.list', {})).total).toBe(12)
  })
})

it('reads only the person who changed, and reads them again if that fails', async () => {
  const { reader, registry } = await twoStations(places.path(''), 5, new Random(1))
  await expectCurrent(reader, registry)
  const { uid } = await registry.people.update((await registry.people.uidOf('p3'))!, { name: 'Changed' })
  const [people, recordings] = [vi.spyOn(People.prototype, 'list'), vi.spyOn(Recordings.prototype, 'list')]
  people.mockRejectedValueOnce(new Problem('busy', 'Not now.'))
  await expect(reader.call('people.list', {})).rejects.toMatchObject({ code: 'busy' })
  for (let turn = 0; turn < 2; turn++) {
    expect((await reader.call('people.list', { search: 'changed' })).matching).toBe(1)
    expect((await reader.call('review.queue', { person: 'changed' })).matching).toBe(3)
  }
  expect([...people.mock.calls, ...recordings.mock.calls]).toEqual(Array(4).fill([[uid]]))
})

it('counts damaged recordings, and those of nobody, until they are removed', async () => {
  const { reader, registry } = await twoStations(places.path(''), 4, new Random(2))
  const [altered, orphan] = (await registry.recordings.list()).items
  await withTables(reader.store, async (db) => {
    await db
      .updateTable('recordings')
      .set({ sealed: Buffer.alloc(60) })
      .where('uid', '=', altered.uid)
      .execute()
    await db.updateTable('recordings').set({ person_uid: 'nobody' }).where('uid', '=', orphan.uid).execute()
  })
  expect(await reader.call('review.queue', {})).toMatchObject({ total: 10, matching: 10, damaged: 2 })
  await registry.damage.removeOrphans()
  expect(await reader.call('review.queue', {})).toMatchObject({ total: 10, damaged: 1 })
  await registry.people.erase(altered.personUid)
  expect((await reader.call('review.queue', {})).damaged).toBe(0)
})
