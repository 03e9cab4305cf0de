import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { retakeReason } from '@shared/review'
import { byRecording, timelineOf } from '@shared/review-timeline'
import { alter, blink, cleanRecording } from '../../quality/synthetic'
import { nextSeed } from '../../support/seeds'
import { PASSPHRASE, TestStation } from '../../support/station'

let desk: TestStation
const clean = (seconds = 30) => cleanRecording({ seconds, seed: nextSeed() })

beforeEach(async () => void (desk = await TestStation.open()))
afterEach(() => desk.close())

async function enrolled(id: string, recordings = [clean()], circumstances = {}) {
  await desk.enroll(id, recordings, circumstances)
  const { visits } = await desk.call('people.detail', { id })
  return visits.flatMap((visit) => visit.recordings.map(({ uid }) => uid))
}

async function templateOf(id: string) {
  const workspace = await desk.workspace()
  const stored = await workspace.registry.templates.get<{ enrollment: unknown }>((await workspace.person(id)).uid)
  return stored?.template.enrollment
}

const summaryOf = async (id: string) => (await desk.call('people.detail', { id })).summary
const firstTenSeconds = { verdict: 'bad', span: { start: 0, end: 2500 }, channel: null } as const

describe('the queue', () => {
  it('puts the worst first, and filters by person, date, task and state', async () => {
    const [calm] = await enrolled('p1', [clean()], { name: 'Calm Person' })
    await enrolled('p10', [[2.5, 8.5, 14.5].reduce((signal, at) => blink(signal, at), clean())], { task: 'math' })
    await desk.call('review.approve', { uid: calm })
    const listed = async (filter = {}) => (await desk.call('review.queue', filter)).entries.map((e) => e.personId)
    const soon = new Date(Date.now() + 60_000).toISOString()

    expect(await listed()).toEqual(['p10', 'p1'])
    expect(await listed({ person: 'p1' })).toEqual(['p1'])
    expect(await listed({ person: 'cALM' })).toEqual(['p1'])
    expect(await listed({ task: 'math' })).toEqual(['p10'])
    expect(await listed({ state: 'approved' })).toEqual(['p1'])
    expect(await listed({ from: soon })).toEqual([])
    expect(await desk.call('review.queue', { before: soon, limit: 1 })).toMatchObject({ matching: 2, entries: [{}] })
  })
})

describe('marks', () => {
  it('rebuild the template, change no sample, and are undone exactly', async () => {
    const recording = clean()
    const [uid] = await enrolled('p1', [recording])
    const original = await templateOf('p1')

    const { review, usage } = await desk.call('review.mark', { uid, ...firstTenSeconds })
    expect(usage).toEqual({ excluded: [firstTenSeconds.span], leftOut: [], keptSeconds: 20, reason: null })
    expect(await templateOf('p1')).not.toEqual(original)
    expect(await (await desk.workspace()).registry.recordings.samples(uid)).toEqual(recording)

    await desk.call('review.unmark', { uid, mark: review.marks[0].id })
    expect(await templateOf('p1')).toEqual(original)
  })

  it('bring back a window that the checks left out', async () => {
    const [uid] = await enrolled('p1', [blink(clean(), 4.8)])
    const { inspection, usage } = await desk.call('review.open', { uid })
    const original = await templateOf('p1')
    const span = { start: 1000, end: 1500 }
    expect(inspection.artifacts).toMatchObject([{ ...span, check: 'blink', channels: ['Fp1', 'Fp2'] }])
    expect(usage.keptSeconds).toBe(28)
    expect((await desk.call('review.mark', { uid, verdict: 'good', span, channel: null })).usage.keptSeconds).toBe(30)
    expect(await templateOf('p1')).not.toEqual(original)
  })

  it('drop an electrode from the template', async () => {
    const [uid] = await enrolled('p1')
    const { usage, templateElectrodes } = await desk.call('review.mark', {
      uid,
      verdict: 'bad',
      span: null,
      channel: 'c3',
    })
    expect(templateElectrodes).toHaveLength(7)
    expect(templateElectrodes).not.toContain('C3')
    expect(usage.keptSeconds).toBe(30)
  })

  it('all land when they come at once', async () => {
    const [uid] = await enrolled('p1')
    const spans = [0, 500, 1000].map((start) => ({ start, end: start + 100 }))
    await Promise.all(spans.map((span) => desk.call('review.mark', { uid, ...firstTenSeconds, span })))
    expect((await desk.call('review.open', { uid })).review.marks).toHaveLength(3)
  })

  it('leave nobody to accept once they cover everything', async () => {
    const [uid] = await enrolled('p1')
    const reviewed = await desk.call('review.mark', { uid, verdict: 'bad', span: null, channel: null })
    expect(reviewed).toMatchObject({ templateElectrodes: null, usage: { keptSeconds: 0 } })
    expect(
      await desk.decide('p1', clean(10)).then(
        ({ outcome }) => outcome,
        () => 'refused',
      ),
    ).not.toBe('accept')
  })

  it('are refused outside the recording, and store nothing', async () => {
    const [uid] = await enrolled('p1')
    const mark = (change: object) => desk.call('review.mark', { uid, ...firstTenSeconds, ...change })
    await expect(mark({ span: { start: 0, end: 7501 } })).rejects.toThrow(/past the end/)
    await expect(mark({ span: { start: 9, end: 9 } })).rejects.toThrow(/empty/)
    await expect(mark({ channel: 'T7' })).rejects.toThrow(/no T7/)
    await expect(desk.call('review.unmark', { uid, mark: 'none' })).rejects.toThrow(/undone already/)
    expect((await desk.call('review.open', { uid })).review.marks).toEqual([])
  })
})

describe('sign-off', () => {
  it('shows an ordered retake to the operator until a new visit answers it', async () => {
    const [uid] = await enrolled('p1')
    const { review } = await desk.call('review.orderRetake', { uid, reason: 'Reseat O1.' })
    expect(retakeReason(review)).toBe('Reseat O1.')
    expect(await summaryOf('p1')).toMatchObject({ retakeOrdered: true, method: null })

    await desk.enroll('p1', [clean()])
    await desk.call('review.note', { uid, text: 'Replaced.' })
    await desk.call('review.mark', { uid, ...firstTenSeconds })
    expect(await summaryOf('p1')).toMatchObject({ retakeOrdered: false, method: 'fusion', visits: 1 })

    await desk.call('review.reopen', { uid })
    expect(await summaryOf('p1')).toMatchObject({ visits: 2 })
    expect(await desk.call('review.visits', { uid })).toHaveLength(2)
  })

  it('is audited, without the words of a note', async () => {
    const [uid] = await enrolled('p1')
    await desk.call('review.note', { uid, text: 'Confidential remark' })
    await desk.call('review.approve', { uid })
    const log = JSON.stringify(await (await desk.workspace()).registry.audit.list())
    expect(log).toMatch(/wrote a note/)
    expect(log).toMatch(/approved/)
    expect(log).not.toMatch(/Confidential/)
  })

  it('is for clinicians alone', async () => {
    const [uid] = await enrolled('p1')
    const passphrase = `${PASSPHRASE} of an operator`
    await desk.call('accounts.add', { name: 'desk', passphrase, roles: ['operator'] })
    await desk.call('session.lock')
    await desk.call('session.unlock', { account: 'desk', passphrase })
    await expect(desk.call('review.approve', { uid })).rejects.toMatchObject({ code: 'forbidden' })
    await expect(desk.call('review.report', { id: 'p1' })).rejects.toMatchObject({ code: 'forbidden' })
  })

  it('shows nothing of a person who has been erased', async () => {
    const [uid] = await enrolled('p1')
    await desk.call('review.open', { uid })
    await desk.call('people.erase', { id: 'p1' })
    await expect(desk.call('review.spectrogram', { uid, channel: 0 })).rejects.toThrow(/erased/)
  })
})

describe('a whole visit', () => {
  it('lies end to end, with each mark in its place, and counts what does not fit', async () => {
    const faster = cleanRecording({ seconds: 20, rateHz: 500, seed: nextSeed() })
    const [first, second] = await enrolled('p1', [clean(20), blink(clean(20), 4.8), faster])
    await desk.call('review.mark', { uid: second, verdict: 'bad', span: { start: 0, end: 100 }, channel: null })
    const { recordings, different } = await desk.call('review.openVisit', { uid: first })
    const timeline = timelineOf(recordings)

    expect([timeline.samples, different]).toEqual([10_000, 1])
    expect(timeline.marks).toMatchObject([{ shown: { start: 5000, end: 5100 } }])
    expect(timeline.artifacts).toMatchObject([{ start: 6000, check: 'blink', parts: [{ start: 6000, end: 6500 }] }])
    expect(timeline.excluded.map(({ start }) => start)).toEqual([5000, 6000])
    expect(byRecording(timeline, { start: 4900, end: 5200 })).toMatchObject([
      { uid: first, span: { start: 4900, end: 5000 } },
      { uid: second, span: { start: 0, end: 200 } },
    ])
  })
})

it('saves montages for the site, under names that differ and stay out of the log', async () => {
  const rows = [{ electrode: 'O1', reference: { electrode: 'O2' } }]
  const [{ id }] = await desk.call('review.saveMontage', { name: 'Occipital', rows })
  await expect(desk.call('review.saveMontage', { name: 'occipital', rows })).rejects.toThrow(/another name/)
  const flat = [{ electrode: 'T3', reference: { electrode: 'T7' } }]
  await expect(desk.call('review.saveMontage', { name: 'Flat', rows: flat })).rejects.toThrow(/its own reference/)
  await desk.call('review.saveMontage', { id, name: 'Posterior', rows })

  expect(await desk.call('review.montages')).toEqual([{ id, name: 'Posterior', rows }])
  expect(JSON.stringify(await (await desk.workspace()).registry.audit.list())).not.toMatch(/Occipital|Posterior/)
  expect(await desk.call('review.deleteMontage', { id })).toEqual([])
})

describe('the report', () => {
  it('puts the ID in the page margin as text, and ends with the conclusion and a line to sign', async () => {
    const id = '"}</style><b>\\é😀'
    const [first, second] = await enrolled(id, [clean(), clean()])
    await desk.call('review.approve', { uid: first })
    const { usage } = await desk.call('review.orderRetake', { uid: second, reason: 'Too restless.' })
    const { html } = await desk.call('review.report', { id })

    const [, margin] = /@top-left { content: "((?:[a-zA-Z0-9]|\\[0-9a-f]+ )+)";/.exec(html)!
    expect(margin.replace(/\\(\w+) /g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)))).toBe(`ID ${id}`)
    expect(usage).toMatchObject({ excluded: [{ start: 0, end: 7500 }], keptSeconds: 0 })
    const end = html
      .slice(html.indexOf('<h2>Conclusion'))
      .replace(/<[^>]+>/g, ' ')
      .replace(/\s+/g, ' ')
    expect(end).toMatch(
      /^ Conclusion A retake is ordered for recording 2\..* Of 60 s recorded, 30 s are kept\..* Signature $/,
    )
  })

  it('keeps names and notes as text, loads nothing, and says that it is no diagnosis', async () => {
    const markup = '<script>alert(1)</script><img src=x>"'
    const [uid] = await enrolled('../p1', [alter(clean(), 'O1', [4, 6], () => 0)], { name: markup })
    await desk.call('review.note', { uid, text: markup })
    const { fileName, html } = await desk.call('review.report', { id: '../p1' })

    expect(fileName).toMatch(/^[^/\\]+\.html$/)
    expect(html).not.toMatch(/<script|<img|<link|https?:/)
    expect(html.match(/&#60;script&#62;alert\(1\)/g)).toHaveLength(3)
    expect(html.replace(/data:image[^"]+/g, '')).not.toMatch(/NaN|undefined|Infinity/)
    expect(html).toMatch(/no diagnosis/)
    expect(html).toMatch(/4–6\u00a0s<\/td>\s*<td>Flat/)
  })
})
