import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { Station } from '@main/station/station'
import { type CommandName, commands } from '@shared/contract'
import { ROLES } from '@shared/roles'
import { TestStation } from '../support/station'

const names = Object.keys(commands) as CommandName[]
const guarded = names.filter((name) => commands[name].access !== 'anyone')
const MALFORMED = [null, 7, 'text', [], { unexpected: true }]

const codeOf = async (station: Station, name: unknown, input?: unknown) => {
  const reply = await station.invoke(name, input)
  return reply.ok ? 'ok' : reply.problem.code
}

describe('the door of the station', () => {
  let desk: TestStation
  beforeAll(async () => {
    desk = await TestStation.open()
    const { registry } = await desk.workspace()
    for (const role of ROLES) await registry.accounts.add(`only ${role}`, `secret of ${role}`, [role])
  })
  afterAll(() => desk.close())

  it.each(names)('refuses a malformed payload for %s', async (name) => {
    for (const input of MALFORMED) expect(await codeOf(desk.station, name, input)).toBe('bad-input')
  })

  it.each([undefined, 7, 'people.nothing', 'constructor', '__proto__'])('knows no command %s', async (name) => {
    expect(await codeOf(desk.station, name)).toBe('bad-input')
  })

  it('refuses a signed-out caller everything but signing in', async () => {
    const locked = await Station.start({ store: desk.store, oneShot: true })
    for (const name of guarded) expect([name, await codeOf(locked, name)]).toEqual([name, 'signed-out'])
    expect(await codeOf(locked, 'session.useStore', { location: `${desk.store}/other` })).toBe('signed-out')
    expect(await codeOf(locked, 'session.create', { passphrase: 'mine' })).toBe('already-exists')
    expect(await codeOf(locked, 'session.unlock', { passphrase: 'a guess' })).toBe('wrong-passphrase')
    await locked.stop()
  })

  it.each(ROLES)('refuses an account that is only %s the commands of other roles', async (role) => {
    const station = await Station.start({ store: desk.store, oneShot: true })
    await station.call('session.unlock', { passphrase: `secret of ${role}` })
    for (const name of guarded) {
      const { access } = commands[name]
      const expected = access === 'signed-in' || access.includes(role) ? 'bad-input' : 'forbidden'
      expect([name, await codeOf(station, name, 7)]).toEqual([name, expected])
    }
    await station.stop()
  })

  it('gives each role its own work', () => {
    expect(commands['enroll.start'].access).toEqual(['operator'])
    expect(commands['verify.start'].access).toEqual(['operator'])
    expect(commands['review.queue'].access).toEqual(['clinician'])
    expect(commands['lockout.lift'].access).toEqual(['administrator'])
    expect(commands['people.erase'].access).toEqual(['administrator'])
  })

  it('lets an operator tighten the FMR, but neither loosen it nor set the custody settings or the store', async () => {
    const station = await Station.start({ store: desk.store, oneShot: true })
    await station.call('session.unlock', { passphrase: 'secret of operator' })
    expect(await codeOf(station, 'settings.update', { changes: { fmr: 0.005, liveOnly: false } })).toBe('ok')
    expect(await codeOf(station, 'settings.update', { changes: { fmr: 0.01, trials: 2 } })).toBe('forbidden')
    expect(await codeOf(station, 'settings.update', { changes: { fmr: 0.001, liveOnly: true } })).toBe('forbidden')
    expect(await codeOf(station, 'session.useStore', { location: `${desk.store}/other` })).toBe('forbidden')
    expect(await station.call('settings.get')).toMatchObject({ fmr: 0.005, liveOnly: false, trials: 6 })
    await station.stop()
  })

  it('shuts out an account as soon as another desk removes it', async () => {
    const { registry } = await desk.workspace()
    const { uid } = await registry.accounts.add('leaver', 'secret of leaver', ['operator'])
    const station = await Station.start({ store: desk.store, oneShot: true })
    await station.call('session.unlock', { passphrase: 'secret of leaver' })
    await registry.accounts.remove(uid)
    expect(await codeOf(station, 'people.list', {})).toBe('signed-out')
    expect((await station.call('session.state')).phase).toBe('locked')
    await station.stop()
  })
})
