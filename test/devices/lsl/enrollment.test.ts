import { expect, it, onTestFinished } from 'vitest'
import type { Cue } from '@shared/protocols/cue'
import { TestStation } from '../../support/station'
import { eventually, startOutlet } from './support'

async function atDesk() {
  const [outlet, desk] = [
    await startOutlet({ speed: 100, montage: ['C3', 'C4', 'O1', 'O2'] }),
    await TestStation.open(),
  ]
  onTestFinished(() => desk.close())
  await desk.call('device.connect', { choice: { kind: 'lsl', name: outlet.offer.name } })
  const enroll = async () =>
    desk.call('enroll.start', {
      id: 'ada',
      addVisit: false,
      consentVersion: await desk.consentVersion(),
      protocol: 'quick',
    })
  return { outlet, desk, enroll }
}

it('goes on with an enrollment when the outlet restarts, and records where each signal came from', async () => {
  const { outlet, desk, enroll } = await atDesk()
  let closed = false
  desk.station.subscribe((event, cue) => {
    if (event !== 'stage.cue' || (cue as Cue | null)?.trial?.number !== 3 || closed) return
    closed = true
    void outlet.unplug()
  })
  await enroll()
  const waiting = await desk.captureWhen(({ phase }) => ['device-lost', 'done', 'failed'].includes(phase))
  expect(waiting).toMatchObject({ phase: 'device-lost', message: expect.stringContaining('was closed') })
  await outlet.replug()
  expect(await desk.captureWhen()).toMatchObject({ phase: 'done', enrollment: { id: 'ada', simulated: false } })

  await desk.call('verify.start', { id: 'ada' })
  const origin = { via: 'lsl', name: outlet.offer.name, address: '127.0.0.1' }
  expect((await desk.captureWhen()).decision).toMatchObject({ outcome: 'accept', source: 'live', origin })
  expect((await desk.call('people.detail', { id: 'ada' })).history).toMatchObject([{ origin }])
  const { registry } = await desk.workspace()
  for (const recording of (await registry.recordings.list()).items) expect(recording.origin).toEqual(origin)
  const log = await registry.audit.list({})
  expect(log.find(({ action }) => action === 'decision')?.details).toMatchObject({ via: 'lsl', address: '127.0.0.1' })
  expect(JSON.stringify(log)).not.toContain(outlet.offer.name)
})

it('lets no other stream finish an enrollment, and stops waiting for the first', async () => {
  const { outlet, desk, enroll } = await atDesk()
  const other = await startOutlet({ speed: 100, montage: outlet.electrodes })
  await enroll()
  await outlet.unplug()
  await eventually(async () => (await desk.call('device.state')).phase === 'lost')
  await desk.call('device.connect', { choice: { kind: 'lsl', name: other.offer.name } })
  expect((await desk.captureWhen()).problem?.message).toContain('began on another source')

  await outlet.replug()
  await eventually(async () =>
    (await desk.call('device.streams')).streams.some(({ name }) => name === outlet.offer.name),
  )
  expect((await desk.call('device.state')).info?.origin?.name).toBe(other.offer.name)
})

it('leaves it to an administrator to look beyond this computer', async () => {
  const desk = await TestStation.open()
  onTestFinished(() => desk.close())
  expect(await desk.call('settings.get')).toMatchObject({ lslHosts: [], lslDiscovery: false })
  await (await desk.workspace()).registry.accounts.add('operator', 'secret of the operator', ['operator'])
  await desk.call('session.lock')
  await desk.call('session.unlock', { passphrase: 'secret of the operator' })
  for (const changes of [{ lslHosts: ['eeg-pc'] }, { lslDiscovery: true }]) {
    await expect(desk.call('settings.update', { changes })).rejects.toMatchObject({ code: 'forbidden' })
  }
})
