import { afterEach, beforeEach, expect, it } from 'vitest'
import type { Cue } from '@shared/protocols/cue'
import type { ProtocolId } from '@shared/protocols/protocols'
import { THOUGHT_TASKS } from '@shared/tasks'
import { TestStation } from '../../support/station'

let desk: TestStation
let cues: Cue[]
let onCue: (cue: Cue) => void

const wear = (person: string, speed = 100) =>
  desk.call('device.connect', { choice: { kind: 'simulator', person, speed } })

const begin = async (protocol: ProtocolId, id = 'p1') =>
  desk.call('enroll.start', { id, addVisit: false, protocol, consentVersion: await desk.consentVersion() })

/** Spoils the samples on their way into the station, for as long as `spoiled.now` is set. */
async function flatten(electrode: string) {
  const { stream } = (await desk.workspace()).connection
  const receive = stream.receive.bind(stream)
  const spoiled = { now: false }
  stream.receive = (block) => {
    if (spoiled.now) block[stream.info.electrodes.indexOf(electrode)].fill(0)
    receive(block)
  }
  return spoiled
}

beforeEach(async () => {
  desk = await TestStation.open()
  await desk.call('settings.update', { changes: { montage: ['C3', 'C4', 'P3', 'P4', 'O1', 'O2'] } })
  cues = []
  onCue = () => {}
  desk.station.subscribe((event, payload) => {
    if (event !== 'stage.cue' || !payload) return
    cues.push(payload as Cue)
    onCue(payload as Cue)
  })
})
afterEach(() => desk.close())

it('guides the five tasks with their prompts, stores 10 s of each, and then verifies', async () => {
  await wear('p1')
  await begin('quick')
  const { enrollment, problem } = await desk.captureWhen()
  expect(problem).toBeNull()
  expect(enrollment).toMatchObject({ id: 'p1', simulated: true, provisional: true, visits: 1 })
  expect(cues.filter(({ phase }) => phase === 'record').map(({ task }) => task)).toEqual(THOUGHT_TASKS)
  expect(cues.find(({ phase }) => phase === 'study')).toMatchObject({ seconds: 30, stimulus: { kind: 'figure' } })
  expect(cues.map(({ stimulus }) => stimulus.kind)).toEqual(expect.arrayContaining(['multiplication', 'blackboard']))
  const { visits } = await desk.call('people.detail', { id: 'p1' })
  expect(visits[0].recordings.map(({ task, seconds, source }) => [task, seconds, source])).toEqual(
    THOUGHT_TASKS.map((task) => [task, 10, 'simulated']),
  )
  expect((await (await desk.workspace()).person('p1')).shown.multiplications).toHaveLength(1)

  await desk.call('verify.start', { id: 'p1' })
  expect((await desk.captureWhen()).decision).toMatchObject({ outcome: 'accept', source: 'simulated' })
})

it('waits for contact, and retakes a flat and a gapped trial with their reasons', async () => {
  await wear('p1', 50)
  const { stream } = (await desk.workspace()).connection
  const flat = await flatten('O1')
  flat.now = true
  await stream.until(stream.buffer.count + stream.samplesIn(5))
  await begin('quick')
  expect((await desk.captureWhen(({ message }) => message !== null)).message).toContain('O1')
  expect(cues.map(({ phase }) => phase)).toEqual(['wait'])

  let recorded = 0
  onCue = ({ phase }) => {
    flat.now = phase === 'record' && ++recorded === 1
    if (phase === 'record' && recorded === 3)
      void stream.until(stream.buffer.count + 1).then(() => stream.receiveGap(9))
  }
  flat.now = false
  const { trials, phase } = await desk.captureWhen()
  expect(phase).toBe('done')
  expect(trials[0].retakes).toEqual([expect.stringMatching(/O1.*flat|flat.*O1/i)])
  expect(trials[1].retakes).toEqual([expect.stringMatching(/lost/i)])
})

it('calls the operator after three spoiled tries, and goes on when told', async () => {
  await wear('p1', 50)
  const flat = await flatten('C3')
  onCue = ({ phase }) => (flat.now = phase === 'record')
  await begin('quick')
  expect((await desk.captureWhen(({ phase }) => phase === 'stalled')).trials[0].retakes).toHaveLength(3)
  onCue = () => {}
  await desk.call('capture.resume')
  expect((await desk.captureWhen()).phase).toBe('done')
})

it('offers to go on without a dead electrode, but with no more than a quarter', async () => {
  await wear('p1', 50)
  const [first, second] = [await flatten('O1'), await flatten('C3')]
  first.now = second.now = true
  const { stream } = (await desk.workspace()).connection
  await stream.until(stream.buffer.count + stream.samplesIn(5))
  await begin('quick')
  expect((await desk.captureWhen(({ message }) => message !== null)).canLeaveOut).toEqual([])
  await expect(desk.call('capture.leaveOut', { electrodes: ['C3', 'O1'] })).rejects.toThrow('changed')

  second.now = false
  expect((await desk.captureWhen(({ canLeaveOut }) => canLeaveOut.length > 0)).canLeaveOut).toEqual(['O1'])
  await desk.call('capture.leaveOut', { electrodes: ['O1'] })
  first.now = false
  expect((await desk.captureWhen()).enrollment).toMatchObject({ electrodesLeftOut: ['O1'] })

  // What the template lacks holds no verification up, and stays out when the template is rebuilt.
  first.now = true
  await desk.call('people.reissueKey', { id: 'p1' })
  await desk.call('verify.start', { id: 'p1' })
  expect((await desk.captureWhen()).decision).toMatchObject({ outcome: 'accept', electrodesLeftOut: ['O1'] })
})

it('offers the same for an electrode that fails only during trials', async () => {
  await wear('p1', 50)
  const flat = await flatten('C3')
  onCue = ({ phase }) => (flat.now = phase === 'record')
  await begin('quick')
  const { canLeaveOut: electrodes } = await desk.captureWhen(({ phase }) => phase === 'stalled')
  await desk.call('capture.leaveOut', { electrodes })
  expect((await desk.captureWhen()).enrollment).toMatchObject({ electrodesLeftOut: ['C3'] })
})

it.each(['recording', 'computing'])('stores nothing when cancelled while %s', async (moment) => {
  await wear('p1')
  await begin('quick')
  const { captures, registry, connection: device } = await desk.workspace()
  await desk.captureWhen(({ phase, trials }) => phase === moment && trials[1].state === 'kept')
  captures.close()
  await device.stream.until(device.stream.buffer.count + device.stream.samplesIn(150))
  expect(await desk.call('capture.state')).toEqual({ capture: null, cue: null })
  expect(await registry.people.count()).toBe(0)
  expect((await registry.recordings.list()).items).toEqual([])
})

it('begins nothing without a device, or without consent to the current text', async () => {
  await expect(begin('quick')).rejects.toMatchObject({ code: 'device' })
  await wear('p1')
  const consentVersion = await desk.consentVersion()
  await desk.call('settings.update', { changes: { retentionDays: 3650 } })
  await expect(desk.call('enroll.start', { id: 'p1', addVisit: false, consentVersion })).rejects.toMatchObject({
    code: 'needs-consent',
  })
  await expect(begin('pictures')).rejects.toMatchObject({ code: 'missing-task' })
  expect(cues).toEqual([])
})

it('replaces a picture whose frames were dropped, repeats none, and marks each onset', async () => {
  await desk.call('settings.update', { changes: { method: 'picture-gamma' } })
  await wear('p1')
  const { stage } = (await desk.workspace()).captures
  const pictures: string[] = []
  onCue = ({ id, stimulus }) => {
    if (stimulus.kind === 'picture') stage.noteShown(id, Date.now(), pictures.push(stimulus.picture) === 2 ? 1 : 0)
    if (stimulus.kind === 'question')
      stage.noteAnswer(
        id,
        stimulus.choices.find((each) => pictures.includes(each))!,
      )
  }
  await begin('pictures')
  expect((await desk.captureWhen()).enrollment).toMatchObject({ method: 'picture-gamma' })
  expect(pictures.length).toBeGreaterThan(40)
  expect(new Set(pictures).size).toBe(pictures.length)

  const { registry } = await desk.workspace()
  const { markers } = await registry.recordings.samples((await registry.recordings.list()).items[0].uid)
  expect(markers).toEqual([
    ...Array.from({ length: 10 }, (_, index) => ({ atSample: 250 * index, label: 'picture' })),
    { atSample: 2499, label: 'recognition-passed' },
  ])
})
