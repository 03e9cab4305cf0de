import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { pickElectrodes } from '@main/signal/recording'
import { resampleRecording } from '@main/signal/resample'
import { validateEnrollment } from '@main/station/enroll/validated-enrollment'
import { saveEnrollment } from '@main/station/enroll/save-enrollment'
import { trialsOfFiles } from '@main/station/enroll/file-trials'
import type { Entry } from '@main/station/galleries/entry'
import { TestStation } from '../../support/station'
import { ELECTRODES, SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

let desk: TestStation
beforeEach(async () => void (desk = await TestStation.open()))
afterEach(async () => {
  vi.useRealTimers()
  await desk.close()
})

const people = async () => (await desk.call('people.list', {})).people

it('is provisional below five comparable people, whatever the order of their wiring, and counts no simulated one', async () => {
  await enrollPeople(desk, SIX_PEOPLE.slice(0, 3))
  expect((await desk.enroll('sim', [signalOf('sim', 60)], { source: 'simulated' })).errorRates.people).toBe(1)
  expect(await desk.enroll('p4', [signalOf('p4', 60)])).toMatchObject({ provisional: true, errorRates: { fmr: null } })
  const fifth = await desk.enroll('p5', [pickElectrodes(signalOf('p5', 60), [...ELECTRODES].reverse())])
  expect(fifth).toMatchObject({ provisional: false, errorRates: { people: 5 } })
  expect(fifth.errorRates.fmr).toBeGreaterThan(0.01)
  await expect(desk.decide('sim', signalOf('sim'))).rejects.toThrow('simulated person')
  await expect(desk.decide('p1', signalOf('p1'), { source: 'simulated' })).rejects.toThrow('real person')
})

it('stores nothing of an enrollment that is too short, flat or badly named', async () => {
  const flat = signalOf('p1', 60)
  for (const channel of flat.channels.slice(2)) channel.microvolts.fill(3)
  await expect(desk.enroll('p1', [signalOf('p1', 3)])).rejects.toMatchObject({ code: 'too-little-signal' })
  await expect(desk.enroll('p1', [flat])).rejects.toThrow('O1')
  await expect(desk.enroll(' ', [signalOf('p1', 60)])).rejects.toThrow('The ID is not valid')
  expect(await people()).toEqual([])
})

it('adds a visit, but not one that lacks two electrodes of four or repeats enrolled signal', async () => {
  const first = signalOf('p1', 60)
  await desk.enroll('p1', [first], { name: 'Zoë' })
  expect(await people()).toMatchObject([{ visits: 1, needsSecondVisit: true }])
  await expect(desk.enroll('p1', [resampleRecording(first, 256)])).rejects.toMatchObject({ code: 'already-exists' })
  await expect(desk.enroll('p1', [pickElectrodes(signalOf('p1', 60), ['C3', 'C4'])])).rejects.toThrow('no O1, O2')
  await desk.enroll('p1', [signalOf('p1', 60, { visit: '2' })])
  expect(await people()).toMatchObject([{ name: 'Zoë', visits: 2, needsSecondVisit: true }])
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * 86_400_000 })
  await desk.enroll('p1', [signalOf('p1', 20, { visit: '3' })])
  expect(await people()).toMatchObject([{ visits: 3, needsSecondVisit: false }])
  expect((await desk.call('people.list', { search: 'zoe' })).matching).toBe(1)
  expect((await desk.call('people.list', { search: 'zed' })).matching).toBe(0)
})

it('keeps its thresholds when one file is enrolled twice, and its caution when one person comes back', async () => {
  await enrollPeople(desk, SIX_PEOPLE)
  const signal = signalOf('p7', 60)
  const { thresholds } = await desk.enroll('p7', [signal])
  expect(await desk.enroll('again', [signal])).toMatchObject({ thresholds, notices: [expect.stringContaining('"p7"')] })
  expect((await desk.enroll('p1', [signalOf('p1', 30)])).errorRates.sentences[1]).toContain('within one visit')
})

it('stores a visit once when it is saved again after a lost answer', async () => {
  const workspace = await desk.workspace()
  const request = { id: 'p1', source: 'live', consentVersion: await desk.consentVersion() } as const
  const validatedEnrollment = await validateEnrollment(workspace, request)
  const trials = trialsOfFiles([{ name: 'trial', task: 'baseline', recording: signalOf('p1', 60) }])
  await saveEnrollment(workspace, validatedEnrollment, trials)
  await saveEnrollment(workspace, validatedEnrollment, trials)
  expect((await workspace.registry.recordings.list()).items).toHaveLength(1)
})

it('keeps both visits when two desks add one at once', async () => {
  await enrollPeople(desk, ['p1'])
  const other = await TestStation.open({ store: desk.store })
  await Promise.all([desk, other].map((each) => each.enroll('p1', [signalOf('p1', 30)])))
  await other.close()
  expect(await people()).toMatchObject([{ visits: 3 }])
})

it('records consent, and flags a person past their retention period', async () => {
  await desk.call('settings.update', { changes: { retentionDays: 10, purpose: 'Entry to the lab.' } })
  await enrollPeople(desk, ['p1'])
  const { consent, summary } = await desk.call('people.detail', { id: 'p1' })
  expect(consent).toMatchObject({
    version: await desk.consentVersion(),
    purpose: 'Entry to the lab.',
    retentionDays: 10,
  })
  expect(summary.pastRetention).toBe(false)
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 10.5 * 86_400_000 })
  expect((await desk.call('people.list', { only: 'past-retention' })).people).toMatchObject([{ templateAgeDays: 10 }])
})

it('rebuilds a template that an earlier version of its method made', async () => {
  await enrollPeople(desk, ['p1'])
  const workspace = await desk.workspace()
  const { uid } = await workspace.person('p1')
  const { template } = (await workspace.registry.templates.get<Entry>(uid))!
  template.template!.setup.version--
  await workspace.registry.templates.put(uid, { template: { ...template, enrollment: 'obsolete' }, features: null })
  expect((await desk.decide('p1', signalOf('p1'))).outcome).toBe('accept')
})

it('changes the method from stored recordings, and names those who lack its task', async () => {
  await enrollPeople(desk, ['p1'])
  await desk.enroll('p2', [signalOf('p2', 60, { task: 'math' })], { task: 'math' })
  const change = await desk.call('settings.update', { changes: { method: 'single-ar' } })
  expect(change).toMatchObject({ rebuilt: 1, leftBehind: [{ id: 'p2', reason: expect.stringContaining('eyes-open') }] })
  expect((await people()).map(({ method }) => method)).toEqual(['single-ar', 'fusion'])
})

it('reissues a hash key, which changes the template', async () => {
  await desk.enroll('p1', [signalOf('p1', 60)], { method: 'mar-hash' })
  const workspace = await desk.workspace()
  const { uid } = await workspace.person('p1')
  const enrollment = async () => (await workspace.registry.templates.get<Entry>(uid))!.template.enrollment
  const before = await enrollment()
  await desk.call('people.reissueKey', { id: 'p1' })
  expect(await enrollment()).not.toEqual(before)
  expect(await people()).toMatchObject([{ method: 'mar-hash' }])
})
