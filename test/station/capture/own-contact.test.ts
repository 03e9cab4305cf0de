import { expect, it, onTestFinished } from 'vitest'
import type { OwnContact } from '@shared/devices'
import type { Cue } from '@shared/protocols/cue'
import { TestStation } from '../../support/station'

it('waits while a headset reports no contact, retakes a trial in which it did, and goes on with poor contact', async () => {
  const desk = await TestStation.open()
  onTestFinished(() => desk.close())
  await desk.call('settings.update', { changes: { montage: ['C3', 'C4'] } })
  await desk.call('device.connect', { choice: { kind: 'simulator', person: 'p1', speed: 100 } })
  const { stream } = (await desk.workspace()).connection
  let severity: OwnContact['severity'] = 'bad'
  stream.device.ownContact = () => ({ electrode: 'C3', severity, reason: 'No contact', advice: 'Seat it.' })
  await stream.until(stream.buffer.count + 1)
  let recorded = 0
  desk.station.subscribe((event, cue) => {
    if (event !== 'stage.cue' || (cue as Cue | null)?.phase !== 'record' || ++recorded > 1) return
    severity = 'bad'
    void stream.until(stream.buffer.count + 1).then(() => (severity = 'fair'))
  })

  await desk.call('enroll.start', {
    id: 'p1',
    addVisit: false,
    protocol: 'quick',
    consentVersion: await desk.consentVersion(),
  })
  expect(await desk.captureWhen(({ message }) => message !== null)).toMatchObject({
    phase: 'contact',
    message: 'No contact. Seat it.',
  })
  expect(recorded).toBe(0)
  severity = 'fair'
  const { trials } = await desk.captureWhen(({ trials: [first] }) => first.state === 'kept')
  expect(trials[0].retakes).toEqual(['No contact. Seat it.'])
})
