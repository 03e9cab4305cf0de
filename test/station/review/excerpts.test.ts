import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { channelNames } from '@main/signal/recording'
import type { TraceRequest } from '@shared/contract/review'
import { cleanRecording } from '../../quality/synthetic'
import { withTables } from '../../registry/support/places'
import { TestStation } from '../../support/station'

const recording = cleanRecording({ seconds: 140, seed: 1 })
recording.gaps.push({ atSample: 16_500, lostSamples: 3, kind: 'lost' })

let desk: TestStation
let view: TraceRequest
let uid: string

beforeEach(async () => {
  desk = await TestStation.open()
  await desk.enroll('p1', [recording])
  uid = (await desk.call('review.queue', {})).entries[0].uid
  view = {
    uid,
    span: { start: 15_000, end: 17_500 },
    columns: 500,
    rows: [
      { label: 'own', channel: 5, minus: null },
      { label: 'bipolar', channel: 3, minus: 1 },
      { label: 'average', channel: 2, minus: 'average' },
    ],
    averageOf: [4, 2, 1],
    filters: { highpassHz: 0.5, lowpassHz: 70, notchHz: 50 },
  }
})
afterEach(() => desk.close())

/** Opens the recording, and holds back the reading of the whole of it until `finish` is called. */
async function beginOpening() {
  const { recordings } = (await desk.workspace()).registry
  const read = recordings.samples.bind(recordings)
  let release: (() => void) | undefined
  const spy = vi.spyOn(recordings, 'samples').mockImplementation(async (uid, excerpt) => {
    if (!excerpt) await new Promise<void>((resolve) => (release = resolve))
    return read(uid, excerpt)
  })
  const opening = desk.call('review.open', { uid })
  await vi.waitUntil(() => release, { timeout: 60_000 })
  return function finish() {
    spy.mockRestore()
    release?.()
    return opening
  }
}

it('previews a recording as it then opens', async () => {
  const { entry, review, names, typicalMicrovolts, ...facts } = await desk.call('review.preview', { uid })
  const opened = await desk.call('review.open', { uid })
  expect(opened).toMatchObject({ entry, review, inspection: facts })
  expect([names, facts.breaks]).toEqual([channelNames(recording), [16_500]])
  expect(typicalMicrovolts / opened.inspection.typicalMicrovolts).toBeCloseTo(1, 0)
})

it('gives the same traces and measurements during the checks as after them', async () => {
  const { rows, columns, ...place } = view
  const spans = [view.span, { start: 0, end: columns }, { start: 34_000, end: 99_000 }]
  const look = async () => ({
    pages: await Promise.all(spans.map((span) => desk.call('review.traces', { ...view, span }))),
    measured: await desk.call('review.measure', { ...place, row: rows[1] }),
  })
  const finish = await beginOpening()
  const during = await look()
  await finish()
  const after = await look()

  const outline = ({ pages }: typeof after) => pages.map(({ start, end, rows }) => [start, end, rows[0].low.length])
  const values = ({ pages, measured }: typeof after) => [
    ...pages.flatMap(({ rows }) => rows.flatMap(({ low, high }) => [...low, ...high])),
    measured.lowMicrovolts,
    measured.highMicrovolts,
  ]
  expect([outline(during), during.measured.peakHz]).toEqual([outline(after), after.measured.peakHz])
  const exact = values(after)
  expect(Math.max(...values(during).map((value, at) => Math.abs(value - exact[at])))).toBeLessThan(0.01)
})

it('refuses a view outside the recording during the checks', async () => {
  const finish = await beginOpening()
  for (const change of [{ span: { start: 35_000, end: 36_000 } }, { averageOf: [99] }]) {
    await expect(desk.call('review.traces', { ...view, ...change })).rejects.toMatchObject({ code: 'bad-input' })
  }
  await finish()
})

it('shows the start of a recording that is damaged later on, then reports the damage and approves nothing', async () => {
  await withTables(desk.store, (db) =>
    db
      .deleteFrom('samples')
      .where('part', '=', 3 * 6)
      .execute(),
  )
  const damaged = { code: 'store-damaged', message: expect.stringContaining('a recording failed its integrity check') }
  await desk.call('review.preview', { uid })
  const finish = await beginOpening()
  const approval = expect(desk.call('review.approve', { uid })).rejects.toMatchObject(damaged)
  expect((await desk.call('review.traces', view)).rows).toHaveLength(3)
  await expect(desk.call('review.traces', { ...view, span: { start: 34_000, end: 35_000 } })).rejects.toMatchObject(
    damaged,
  )
  await expect(finish()).rejects.toMatchObject(damaged)
  await approval
  expect((await desk.call('review.queue', {})).entries[0].state).toBe('unreviewed')
})
