import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { fusion } from '@main/methods/fusion'
import { GalleryCacheTable } from '@main/registry/tables/gallery-cache'
import { Recordings } from '@main/registry/tables/recordings'
import { Templates } from '@main/registry/tables/templates'
import { CACHE_VERSION } from '@main/station/galleries/changes'
import { rebuildTemplate } from '@main/station/enroll/rebuild'
import { galleryKey } from '@main/station/galleries/entry'
import { KINDS, withTables } from '../../registry/support/places'
import { bytesUnder, flipped, places } from '../../registry/support/stores'
import { copiesOfStore } from '../../support/enrolled-store'
import { PASSPHRASE, TestStation } from '../../support/station'
import { SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

const PEOPLE = [...SIX_PEOPLE, 'p7']
const newDesk = copiesOfStore((desk) => enrollPeople(desk, PEOPLE))
afterEach(() => vi.restoreAllMocks())

const cacheIn = (store: string) => withTables(store, (db) => db.selectFrom('gallery_cache').selectAll().execute())

async function inAnotherStation<Result>(store: string, work: (desk: TestStation) => Promise<Result>) {
  const desk = await TestStation.open({ store })
  return work(desk).finally(() => desk.close())
}

/** What a station makes of one probe, without the bookkeeping of a decision. */
async function scoresAt(desk: TestStation) {
  const { galleries } = await desk.workspace()
  await galleries.sync()
  const { setup } = [...galleries.facts.values()][0].template!
  const gallery = galleryKey(setup, false)
  const trials = [{ recording: signalOf('p2', 10, { take: 'probe' }), task: 'baseline' as const }]
  const request = { galleries: [gallery], claimed: null, trials, evidence: 'only' as const, fmr: 0.01, mostTrials: 6 }
  const scored = await galleries.run('score', request)
  if ('fault' in scored) throw new Error(scored.fault)
  const candidates = scored.candidates.map(({ uid, score }) => [uid, score.toFixed(9)])
  return { candidates, thresholds: scored.thresholds, errorRates: scored.errorRates, facts: new Map(galleries.facts) }
}

async function scoresWithoutCache(store: string) {
  const read = vi.spyOn(GalleryCacheTable.prototype, 'read').mockResolvedValue(null)
  const write = vi.spyOn(GalleryCacheTable.prototype, 'write').mockResolvedValue(false)
  return inAnotherStation(store, scoresAt).finally(() => [read, write].forEach((spy) => spy.mockRestore()))
}

it('decides after a start without fitting, or reading the templates of everyone', async () => {
  const desk = await newDesk()
  const [fit, pages] = [vi.spyOn(fusion, 'fit'), vi.spyOn(Templates.prototype, 'pages')]
  expect(await desk.decide('p1', signalOf('p1', 60))).toMatchObject({ outcome: 'accept', provisional: false })
  expect(fit).not.toHaveBeenCalled()
  expect(pages.mock.calls).toEqual([[[]], [[]]])
  expect(await scoresAt(desk)).toEqual(await scoresWithoutCache(desk.store))
})

const CHANGES: Record<string, (desk: TestStation) => Promise<unknown>> = {
  'an enrollment': (desk) => desk.enroll('p8', [signalOf('p8', 60)]),
  'a further visit': (desk) => desk.enroll('p2', [signalOf('p2', 40, { visit: '2' })], { samePerson: true }),
  'an erasure': (desk) => desk.call('people.erase', { id: 'p3' }),
  async 'a review'(desk) {
    const workspace = await desk.workspace()
    const { uid } = await workspace.person('p3')
    const [recording] = (await workspace.registry.recordings.list(uid)).items
    await rebuildTemplate(workspace, uid, {
      reviews: new Map([[recording.uid, { ...recording.review, state: 'retake' }]]),
    })
  },
}

it.each(Object.keys(CHANGES))('is not stale after %s at a station that saved nothing', async (change) => {
  const desk = await newDesk()
  const before = await scoresAt(desk)
  const write = vi.spyOn(GalleryCacheTable.prototype, 'write').mockResolvedValue(false)
  await inAnotherStation(desk.store, CHANGES[change])
  write.mockRestore()

  const truth = await scoresWithoutCache(desk.store)
  expect(truth.thresholds).not.toEqual(before.thresholds)
  expect(await scoresAt(desk)).toEqual(truth)
  // The first of these saves the cache again, and the second reads it.
  expect(await inAnotherStation(desk.store, scoresAt)).toEqual(truth)
  const fit = vi.spyOn(fusion, 'fit')
  expect(await inAnotherStation(desk.store, scoresAt)).toEqual(truth)
  expect(fit).not.toHaveBeenCalled()
})

it('leaves no trace of the cache in the files after an erasure, and none of the person in the next', async () => {
  const desk = await newDesk()
  const { registry, galleries } = await desk.workspace()
  const { uid } = (await registry.people.find('p3'))!
  const namesThem = async () => {
    const sections = ['facts', 'galleries'] as const
    const read = await Promise.all(sections.map((section) => registry.galleryCache.read(section, CACHE_VERSION)))
    return read.map((section) => Buffer.from(section!.bytes).includes(uid))
  }
  expect(await namesThem()).toEqual([true, true])
  const pieces = (await cacheIn(desk.store)).map(({ sealed }) => sealed.subarray(0, 32))
  expect(pieces.every((piece) => bytesUnder(desk.store).includes(piece))).toBe(true)

  await desk.call('people.erase', { id: 'p3' })
  expect(pieces.filter((piece) => bytesUnder(desk.store).includes(piece))).toEqual([])
  await galleries.saveCache(true)
  expect(await namesThem()).toEqual([false, false])
})

it('saves nothing that was fitted before an erasure at another station', async () => {
  const desk = await newDesk()
  await CHANGES['a further visit'](desk)
  const { write } = GalleryCacheTable.prototype
  const spy = vi.spyOn(GalleryCacheTable.prototype, 'write')
  spy.mockImplementationOnce(async function (this: GalleryCacheTable, ...input) {
    await inAnotherStation(desk.store, (other) => other.call('people.erase', { id: 'p3' }))
    return write.apply(this, input)
  })
  await (await desk.workspace()).galleries.saveCache()
  expect(spy).toHaveBeenCalledOnce()
  expect(await cacheIn(desk.store)).toEqual([])
})

it.each([0, 1, 2])('does without a cache whose part %i is damaged, and replaces it', async (part) => {
  const desk = await newDesk()
  const truth = await scoresWithoutCache(desk.store)
  const sealed = flipped((await cacheIn(desk.store)).find((row) => row.part === part)!.sealed)
  await withTables(desk.store, (db) =>
    db.updateTable('gallery_cache').set({ sealed }).where('part', '=', part).execute(),
  )
  expect(await inAnotherStation(desk.store, scoresAt)).toEqual(truth)
  expect((await cacheIn(desk.store)).some((row) => row.sealed.equals(sealed))).toBe(false)
})

it('fills a matching thread again that was lost', async () => {
  const desk = await newDesk()
  const before = await scoresAt(desk)
  await (await desk.workspace()).compute.reset('matching')
  expect(await scoresAt(desk)).toEqual(before)
  await (await desk.workspace()).compute.reset('matching')
  await desk.call('people.erase', { id: 'p3' })
  expect(await scoresAt(desk)).toEqual(await scoresWithoutCache(desk.store))
})

it('adds a visit without reading the earlier ones, to the template that they all give', async () => {
  const desk = await newDesk()
  const samples = vi.spyOn(Recordings.prototype, 'samples')
  for (const visit of ['2', '3']) await desk.enroll('p1', [signalOf('p1', 30, { visit })], { samePerson: true })
  expect(samples).not.toHaveBeenCalled()

  const workspace = await desk.workspace()
  const { uid } = await workspace.person('p1')
  const added = (await workspace.registry.templates.get(uid))!.template
  await rebuildTemplate(workspace, uid)
  expect(added).toMatchObject({ visits: 3 })
  expect(added).toEqual((await workspace.registry.templates.get(uid))!.template)
})

describe.each(KINDS)('on %s', (kind) => {
  it('is left out of a backup, and gone after a restore', async () => {
    const store = await places.location(kind)
    const path = places.path('site.tpbackup')
    await inAnotherStation(store, (desk) => enrollPeople(desk, SIX_PEOPLE))
    expect((await cacheIn(store)).length).toBeGreaterThan(2)
    const desk = await TestStation.open({ store })
    onTestFinished(() => desk.close())
    expect(await scoresAt(desk)).toEqual(await scoresWithoutCache(store))

    const { registry, account } = await desk.workspace()
    await registry.backup(path, account.uid)
    await registry.restore({ path, secret: PASSPHRASE }, account.uid, { skipBackup: true })
    expect(await cacheIn(store)).toEqual([])
  })
})
