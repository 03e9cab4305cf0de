import { sql } from 'kysely'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { Gallery } from '@main/matching'
import { Templates } from '@main/registry/tables/templates'
import { Problem } from '@shared/problem'
import { KINDS, withTables } from '../../registry/support/places'
import { places, problem } from '../../registry/support/stores'
import { copiesOfStore } from '../../support/enrolled-store'
import { TestStation } from '../../support/station'
import { SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

const DAMAGED = problem('store-damaged')
const NOISE = Buffer.alloc(64, 7)

const newDesk = copiesOfStore(async (desk) => {
  await enrollPeople(desk, SIX_PEOPLE)
  await desk.decide('p1', signalOf('p1', 10))
})
afterEach(() => vi.restoreAllMocks())

/** By the part that each damages. */
const DAMAGE = {
  profile: (uid: string) => sql`update people set sealed_profile = ${NOISE} where uid = ${uid}`,
  attempts: (uid: string) => sql`update people set sealed_ledger = ${NOISE} where uid = ${uid}`,
  template: (uid: string) => sql`delete from templates where person_uid = ${uid}`,
  features: (uid: string) => sql`update features set sealed = ${NOISE} where person_uid = ${uid}`,
  fingerprints: (uid: string) =>
    sql`update logs set sealed = ${NOISE} where person_uid = ${uid} and kind = 'fingerprints'`,
  decisions: (uid: string) => sql`delete from logs where person_uid = ${uid} and kind = 'decisions'`,
  recordings: (uid: string) =>
    sql`update samples set sealed = ${NOISE} where part = 1 and recording_uid in (select uid from recordings where person_uid = ${uid})`,
}
type Part = keyof typeof DAMAGE

async function damage(desk: TestStation, part: Part, id = 'p1') {
  const { uid } = await (await desk.workspace()).person(id)
  await withTables(desk.store, (db) => DAMAGE[part](uid).execute(db))
}

const idsAt = async (desk: TestStation) => (await desk.call('people.list', {})).people.map(({ id }) => id)

it.each(Object.keys(DAMAGE) as Part[])(
  'keeps damage to the %s with its person, finds it and erases it',
  async (part) => {
    const desk = await newDesk()
    await damage(desk, part)
    expect(await desk.decide(null, signalOf('p2', 10))).toMatchObject({ outcome: 'accept', id: 'p2' })
    if (part !== 'recordings') {
      await expect(desk.decide('p1', signalOf('p1', 10))).rejects.toMatchObject(DAMAGED)
      const identified = await desk
        .decide(null, signalOf('p1', 10))
        .catch((error: Problem) => ({ outcome: error.code }))
      expect(['reject', 'store-damaged']).toContain(identified.outcome)
      expect((await desk.call('people.list', {})).damaged).toBe(1)
    }

    const people = [{ id: part === 'profile' ? null : 'p1', parts: [part] }]
    expect(await desk.call('damage.find', {})).toEqual(people)
    expect(await desk.call('people.eraseDamaged')).toEqual({ erased: 1, people })
    expect(await idsAt(desk)).toEqual(SIX_PEOPLE.slice(1))
  },
)

it('counts a damaged attempt record in the list of people before anyone meets it', async () => {
  const desk = await newDesk()
  await damage(desk, 'attempts')
  expect(await desk.call('people.list', {})).toMatchObject({ total: 6, damaged: 1 })
})

it('answers nobody to a stranger, in doubt or not, though every candidate is damaged', async () => {
  const desk = await newDesk()
  for (const id of await idsAt(desk)) await damage(desk, 'attempts', id)
  const thresholds = Gallery.prototype.thresholds
  vi.spyOn(Gallery.prototype, 'thresholds').mockImplementation(function (this: Gallery, ...question) {
    return { ...thresholds.apply(this, question), accept: 1e6, reject: -1e6 }
  })
  for (const seconds of [10, 20]) {
    expect(await desk.decide(null, signalOf('stranger', seconds))).toMatchObject({
      outcome: 'reject',
      candidates: [],
      notices: [expect.stringMatching(/^Some of the people .* damaged/)],
    })
  }
})

it('asks for a retake where the replay records of a closer match cannot be read', async () => {
  const desk = await newDesk()
  await damage(desk, 'fingerprints')
  // Only the replay check stands between p1's signal and p2's claim.
  const { verify } = Gallery.prototype
  vi.spyOn(Gallery.prototype, 'verify').mockImplementation(function (this: Gallery, ...question) {
    return { ...verify.apply(this, question), outcome: 'accept' }
  })
  expect(await desk.decide('p2', signalOf('p1', 10))).toMatchObject({ outcome: 'retake', score: null })
  expect(await desk.decide('p2', signalOf('p2', 10))).toMatchObject({ outcome: 'accept' })
})

it("goes on identifying when identification's own attempt record is damaged", async () => {
  const desk = await newDesk()
  const names = () => withTables(desk.store, (db) => db.selectFrom('site_values').select('name').execute())
  const before = (await names()).map(({ name }) => name)
  await desk.decide(null, signalOf('p2', 10))
  await withTables(desk.store, (db) =>
    db.updateTable('site_values').set({ sealed: NOISE }).where('name', 'not in', before).executeTakeFirst(),
  )
  expect(await names()).toHaveLength(before.length + 1)
  expect(await desk.decide(null, signalOf('p3', 10))).toMatchObject({ outcome: 'accept', id: 'p3' })
})

it('erases nobody when it is the database that cannot be read', async () => {
  const desk = await newDesk()
  vi.spyOn(Templates.prototype, 'features').mockRejectedValue(new Problem('store-damaged', 'The file is malformed.'))
  await expect(desk.call('people.eraseDamaged')).rejects.toMatchObject(DAMAGED)
  expect(await idsAt(desk)).toHaveLength(6)
})

describe.each(KINDS)('on %s', (kind) => {
  it('erases what damage to a uid left without an owner, and nothing of a healthy person', async () => {
    const desk = await TestStation.open({ store: await places.location(kind) })
    onTestFinished(() => desk.close())
    await enrollPeople(desk, ['p1', 'p2'])
    const { uid } = await (await desk.workspace()).person('p1')
    await withTables(desk.store, (db) =>
      db.updateTable('people').set({ uid: 'other' }).where('uid', '=', uid).execute(),
    )
    expect(await desk.call('people.eraseDamaged')).toMatchObject({ erased: 1, people: [{ id: null }] })
    expect(await desk.call('review.queue', {})).toMatchObject({ total: 1, damaged: 0 })
    expect(await desk.call('damage.find', {})).toEqual([])
  })
})
