import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { copiesOfStore } from '../../support/enrolled-store'
import type { TestStation } from '../../support/station'
import { SIX_PEOPLE, enrollPeople, signalOf } from '../simulated'

const newDesk = copiesOfStore((desk) => enrollPeople(desk, SIX_PEOPLE))
let desk: TestStation
beforeEach(async () => void (desk = await newDesk()))
afterEach(() => vi.useRealTimers())

const keep = async (id: string, consentVersion?: string) =>
  desk.call('attempt.keep', {
    id,
    consentVersion: consentVersion ?? (await desk.consentVersion()),
    identityChecked: true,
  })
const visitsOf = async (id: string) => (await desk.call('people.detail', { id })).summary.visits

it('keeps a rejected attempt as a visit, once, with consent and an audit entry', async () => {
  // To the station, someone who has changed much since their enrollment.
  const claim = () => desk.decide('p1', signalOf('p2'))
  const before = await claim()
  expect([before.outcome, await visitsOf('p1')]).toEqual(['reject', 1])
  await expect(keep('p1', 'older')).rejects.toMatchObject({ code: 'needs-consent' })
  await expect(keep('p2')).rejects.toThrow('was not by "p2"')

  await Promise.allSettled([keep('p1'), keep('p1')])
  expect(await visitsOf('p1')).toBe(2)
  await expect(keep('p1')).rejects.toThrow('no longer available')
  const workspace = await desk.workspace()
  const { uid, consents } = await workspace.person('p1')
  expect(consents).toHaveLength(2)
  expect(await workspace.registry.audit.list({ action: 'attempt-kept' })).toMatchObject([{ personUid: uid }])
  expect((await claim()).score).toBeGreaterThan(before.score!)
})

it('learns nothing unattended from an accepted attempt, and does not offer a replay', async () => {
  const probe = signalOf('p2')
  expect((await desk.decide('p2', probe)).outcome).toBe('accept')
  expect([await desk.call('attempt.last'), await visitsOf('p2')]).toMatchObject([{ id: 'p2' }, 1])
  expect((await desk.decide('p2', probe)).reason).toContain('replay')
  expect(await desk.call('attempt.last')).toBeNull()
})

it('takes the ID from the operator where an identification found nobody', async () => {
  expect((await desk.decide(null, signalOf('stranger'))).id).toBeNull()
  await expect(keep('nobody')).rejects.toMatchObject({ code: 'unknown-person' })
  expect(await keep('p3')).toMatchObject({ id: 'p3', visits: 2 })
})

it('lets go of the signal when the operator moves on, or after ten minutes', async () => {
  await desk.decide('p4', signalOf('p4'))
  await desk.call('capture.close')
  expect(await desk.call('attempt.last')).toBeNull()
  vi.useFakeTimers({ toFake: ['setTimeout'] })
  await desk.decide('p4', signalOf('p4'))
  vi.advanceTimersByTime(600_000)
  expect(await desk.call('attempt.last')).toBeNull()
})
