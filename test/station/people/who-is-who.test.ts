import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { validateEnrollment } from '@main/station/enroll/validated-enrollment'
import { trialsOfFiles } from '@main/station/enroll/file-trials'
import { saveEnrollment } from '@main/station/enroll/save-enrollment'
import type { Entry } from '@main/station/galleries/entry'
import { idKeyOf } from '@shared/similar-ids'
import { PASSPHRASE, TestStation } from '../../support/station'
import { SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

let desk: TestStation
beforeEach(async () => void (desk = await TestStation.open()))
afterEach(() => desk.close())

const enrollAll = (ids: string[]) => enrollPeople(desk, ids)
const detail = (id: string) => desk.call('people.detail', { id })
const actions = async () => (await desk.call('audit.list', {})).map(({ action }) => action)
const templateOf = async (id: string) => {
  const workspace = await desk.workspace()
  return (await workspace.registry.templates.get<Entry>((await workspace.person(id)).uid))!.template.enrollment
}

async function becomeOperator() {
  await desk.call('accounts.add', { name: 'desk', passphrase: `${PASSPHRASE} too`, roles: ['operator'] })
  await desk.call('session.lock')
  await desk.call('session.unlock', { account: 'desk', passphrase: `${PASSPHRASE} too` })
}

describe('a visit that does not match', () => {
  it('is held out of the template through every rebuild, and flagged, until it is confirmed', async () => {
    await enrollAll(SIX_PEOPLE)
    const before = await templateOf('p1')
    const { held, visits, heldVisits } = await desk.enroll('p1', [signalOf('p1', 40), signalOf('stranger', 40)])
    expect([held, visits]).toEqual([true, 1])
    expect(heldVisits).toEqual([{ visit: expect.any(String), reason: expect.stringMatching(/does not match/) }])
    await desk.call('people.reissueKey', { id: 'p1' })
    expect(await templateOf('p1')).toEqual(before)
    expect((await desk.call('people.list', { only: 'in-doubt' })).people).toMatchObject([{ id: 'p1', heldVisits: 1 }])
    const { entries } = await desk.call('review.queue', {})
    expect(entries.slice(0, 3).map(({ heldBecause }) => heldBecause !== null)).toEqual([true, true, false])

    const [{ visit }] = heldVisits
    await desk.call('people.confirmVisit', { id: 'p1', visit })
    expect((await detail('p1')).summary).toMatchObject({ visits: 2, heldVisits: 0 })
    await expect(desk.call('people.confirmVisit', { id: 'p1', visit })).rejects.toThrow('not held')
    expect(await actions()).toEqual(expect.arrayContaining(['visit-held', 'visit-confirmed']))
  })

  it('leaves a new person without a template if it is their first, and can be removed and enrolled again', async () => {
    const own = signalOf('p1', 40)
    const result = await desk.enroll('p1', [own, signalOf('p3', 40)])
    expect(result).toMatchObject({ held: true, visits: 0, thresholds: null })
    await expect(desk.decide('p1', signalOf('p3', 40))).rejects.toThrow('only held visits')
    await desk.call('people.removeVisit', { id: 'p1', visit: result.heldVisits[0].visit })
    expect((await (await desk.workspace()).registry.recordings.list()).items).toEqual([])
    expect(await desk.enroll('p1', [own])).toMatchObject({ held: false, visits: 1 })
  })

  it('is held alone among the sessions that are enrolled with it, and once if it is saved twice', async () => {
    const workspace = await desk.workspace()
    const validatedEnrollment = await validateEnrollment(workspace, {
      id: 'p1',
      source: 'file',
      consentVersion: await desk.consentVersion(),
    })
    const files = ['p1', 'p3', 'p1'].map((person, at) => ({
      name: `sub-1_ses-${at}_eeg.edf`,
      task: 'baseline' as const,
      recording: signalOf(person, 40),
    }))
    const trials = trialsOfFiles(files)
    const { facts } = await saveEnrollment(workspace, validatedEnrollment, trials)
    expect(facts).toMatchObject({ visits: 2, heldVisits: [{ visit: trials[1].visit }] })
    expect((await saveEnrollment(workspace, validatedEnrollment, trials)).facts).toEqual(facts)
  })

  it('is held where it cannot be compared, and brings its method with it when confirmed', async () => {
    await desk.enroll('p1', [signalOf('p1', 60)], { method: 'single-ar' })
    const result = await desk.enroll('p1', [signalOf('p1', 40, { task: 'math' })], { task: 'math', method: 'fusion' })
    expect(result).toMatchObject({ held: true, method: 'single-ar' })
    await desk.call('people.confirmVisit', { id: 'p1', visit: result.heldVisits[0].visit })
    expect((await detail('p1')).summary).toMatchObject({ method: 'fusion', visits: 2 })
  })

  it('needs the PIN to be confirmed, in advance, afterwards or as a kept attempt, and counts wrong ones', async () => {
    await desk.enroll('p1', [signalOf('p1', 60)], { pin: '2468' })
    const [{ visit }] = (await desk.enroll('p1', [signalOf('p3', 40)])).heldVisits
    await expect(desk.call('people.confirmVisit', { id: 'p1', visit })).rejects.toThrow('has a PIN')
    await expect(desk.enroll('p1', [signalOf('p3', 40)], { samePerson: {} })).rejects.toThrow('has a PIN')
    await desk.decide('p1', signalOf('p3', 40), { pin: '1111' })
    const keep = { id: 'p1', consentVersion: await desk.consentVersion(), identityChecked: true } as const
    await expect(desk.call('attempt.keep', keep)).rejects.toThrow('has a PIN')
    expect(await desk.enroll('p1', [signalOf('p3', 40)], { samePerson: { pin: '2468' } })).toMatchObject({
      held: false,
      visits: 2,
    })
    for (let tries = 0; tries < 4; tries++) {
      await expect(desk.call('people.confirmVisit', { id: 'p1', visit, pin: '1111' })).rejects.toMatchObject({
        code: 'forbidden',
      })
    }
    await expect(desk.call('people.confirmVisit', { id: 'p1', visit, pin: '2468' })).rejects.toMatchObject({
      code: 'too-many-attempts',
    })
  })
})

describe('IDs that look alike', () => {
  it.each(['ADA', 'a\u200bda', 'аda', 'Adá', 'a d a', 'ａｄａ', 'ada.'])('takes %j for ada', (id) => {
    expect(idKeyOf(id)).toBe(idKeyOf('ada'))
  })

  it('tells apart those that a site would number or spell apart', () => {
    const ids = ['ada', 'ada2', 'adam', 'p1', 'pl', 'p10', '1-11', '11-1', '李明', '李朋', 'राम', 'रम']
    expect(new Set(ids.map(idKeyOf)).size).toBe(ids.length)
  })

  it('refuses one unless it is confirmed, and keeps a double out of calibration until it is settled', async () => {
    await enrollAll(SIX_PEOPLE)
    await expect(desk.enroll('P1', [signalOf('p1', 40)])).rejects.toMatchObject({ code: 'needs-confirmation' })
    expect(await desk.call('people.namesakes', { id: 'p\u200b1' })).toEqual([{ id: 'p1', name: '' }])
    const double = await desk.enroll('P1', [signalOf('p1', 60)], { differentPerson: true })
    expect(double).toMatchObject({ doubleOf: 'p1', errorRates: { people: 6 } })
    expect(await desk.enroll('P2', [signalOf('p7', 60)], { differentPerson: true })).toMatchObject({
      doubleOf: null,
      errorRates: { people: 7 },
    })
    await desk.call('people.keepApart', { id: 'p1', from: 'P1' })
    expect((await detail('P1')).summary.doubleOf).toBeNull()
    const [keptApart] = await desk.call('audit.list', { action: 'kept-apart' })
    expect(keptApart).toMatchObject({ personId: 'P1', otherId: 'p1' })
    expect((await desk.decide('p3', signalOf('p3', 40))).errorRates?.people).toBe(8)
    expect((await desk.call('people.check', { job: 'check' })).findings).toEqual([])
  })

  it('keeps working in a store that has them from the first release, and flags the later one', async () => {
    await enrollAll(['p1', 'p2'])
    const workspace = await desk.workspace()
    const { registry } = workspace
    const { uid } = await workspace.person('p2')
    await registry.people.changeId(uid, 'P1')
    const { template } = (await registry.templates.get<Entry>(uid))!
    template.template!.setup.version--
    await registry.templates.put(uid, { template: { ...template, idKey: undefined }, features: null })
    expect((await desk.decide('P1', signalOf('p2', 40))).outcome).toBe('accept')
    expect(await desk.enroll('p1', [signalOf('p1', 40)])).toMatchObject({ visits: 2 })
    expect((await detail('P1')).summary.doubleOf).toBe('p1')
  })
})

describe('corrections', () => {
  it('changes a name or an ID only when asked to, and loses nothing', async () => {
    await desk.enroll('p1', [signalOf('p1', 60)], { name: 'Ada' })
    await enrollAll(['p2'])
    const visit = await desk.enroll('p1', [signalOf('p1', 40)], { name: 'Bob' })
    expect(visit).toMatchObject({ name: 'Ada', notices: [expect.stringContaining('still named "Ada"')] })
    await expect(desk.call('people.rename', { id: 'p1', newId: 'p2' })).rejects.toMatchObject({
      code: 'already-exists',
    })
    await expect(desk.call('people.rename', { id: 'p1', newId: 'P2' })).rejects.toMatchObject({
      code: 'needs-confirmation',
    })

    const workspace = await desk.workspace()
    const begun = await validateEnrollment(workspace, {
      id: 'p1',
      source: 'file',
      consentVersion: await desk.consentVersion(),
    })
    await desk.call('people.rename', { id: 'p1', newId: 'ada', name: 'Ada L.' })
    await saveEnrollment(
      workspace,
      begun,
      trialsOfFiles([{ name: 'trial', task: 'baseline', recording: signalOf('p1', 40) }]),
    )
    expect((await detail('ada')).summary).toMatchObject({ name: 'Ada L.', visits: 3 })
    expect((await desk.decide('ada', signalOf('p1', 40))).outcome).toBe('accept')
    await expect(detail('p1')).rejects.toMatchObject({ code: 'unknown-person' })
    expect(await desk.call('people.namesakes', { id: 'ADA' })).toHaveLength(1)
  })

  it('merges two IDs with their reviews, history and replay log, and a shared file only once', async () => {
    const [shared, probe] = [signalOf('p1', 60), signalOf('p1', 40)]
    await desk.enroll('p1', [shared])
    await desk.enroll('again', [shared], { name: 'Ada', pin: '2468' })
    await desk.enroll('again', [signalOf('p1', 40)])
    expect((await desk.decide('again', probe, { pin: '2468' })).outcome).toBe('accept')
    await desk.call('review.approve', { uid: (await detail('again')).visits[1].recordings[0].uid })
    await expect(desk.call('people.merge', { id: 'p1', into: 'p1' })).rejects.toThrow('two different')
    await desk.call('people.merge', { id: 'again', into: 'p1' })
    expect(await detail('p1')).toMatchObject({
      summary: { name: 'Ada', visits: 2, hasPin: true, doubleOf: null },
      visits: [{}, { recordings: [{ review: 'approved' }] }],
      history: [{ outcome: 'accept' }],
    })
    expect((await desk.call('people.list', {})).total).toBe(1)
    expect((await desk.decide('p1', probe, { pin: '2468' })).reason).toContain('replay')
    expect(await actions()).toContain('merged')
  })

  it('leaves to an administrator what could take over or destroy an identity', async () => {
    await enrollAll(['p1', 'p2'])
    await desk.enroll('p2', [signalOf('p2', 40)], { pin: '2468' })
    expect(await actions()).toContain('pin')
    const [{ visit }] = (await desk.enroll('p1', [signalOf('p3', 40)])).heldVisits
    await becomeOperator()
    const forbidden = { code: 'forbidden' }
    await expect(desk.enroll('p1', [signalOf('p1', 40)], { pin: '1357' })).rejects.toMatchObject(forbidden)
    await expect(desk.call('people.rename', { id: 'p1', newId: 'x' })).rejects.toMatchObject(forbidden)
    await expect(
      desk.call('people.removeVisit', { id: 'p1', visit: (await detail('p1')).visits[0].id }),
    ).rejects.toMatchObject(forbidden)
    await desk.call('people.removeVisit', { id: 'p1', visit })
    await desk.call('people.rename', { id: 'p1', name: 'Ada' })
    expect(await detail('p1')).toMatchObject({
      summary: { name: 'Ada', hasPin: false },
      visits: [{ heldBecause: null }],
    })
  })
})
