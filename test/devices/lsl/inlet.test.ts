import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { expect, it, onTestFinished, vi } from 'vitest'
import type { Reopen } from '@main/devices/device'
import { steadySeconds } from '@main/devices/emulator/outlet-firmware'
import { findStreams, THIS_COMPUTER } from '@main/devices/lsl/discovery'
import { withChannels } from '@main/devices/lsl/full-description'
import { listStreams } from '@main/devices/lsl/list-streams'
import { openStream } from '@main/devices/lsl/open-stream'
import { SenderClock } from '@main/devices/lsl/sender-clock'
import { record } from '@main/devices/recorder'
import { Transcript } from '../transcript'
import { described, eventually, listenTo, ramp, startOutlet } from './support'

const order = (seconds: number, report: (fraction: number) => void = () => {}) => ({
  seconds,
  report,
  announce() {},
  signal: new AbortController().signal,
})

it('reads 128 channels at 2,048 Hz without loss', async () => {
  const signal = ramp(128, 2048)
  const { offer } = await startOutlet({ signal, speed: 4 })
  const { recording, fault } = await record(await openStream({ name: offer.name }), order(2))
  const differing = recording.channels.filter(
    ({ microvolts }, k) => microvolts.join() !== signal.channels[k].microvolts.join(),
  )
  expect([recording.rateHz, recording.channels.length, differing, recording.gaps, fault]).toEqual([
    2048,
    128,
    [],
    [],
    null,
  ])
})

it('lists a stream with what it lacks, and marks exactly what is lost or no number', async () => {
  const signal = ramp(3, 250, 2 ** 17)
  signal.channels[2].microvolts.fill(NaN, 100, 104)
  const outlet = await startOutlet({ signal, describe: (_, channel) => (channel === 1 ? { label: 'EOG' } : {}) })
  const { name } = outlet.offer
  const listed = await eventually(async () => (await listStreams()).streams.find((each) => each.name === name))
  expect(listed).toMatchObject({
    address: '127.0.0.1',
    rateHz: 250,
    channels: 3,
    eeg: { namesKnown: false, unitKnown: false, leftOut: ['EOG'] },
  })

  const heard = await listenTo(await openStream({ name, montage: ['C3', 'C4'], unit: 'uV' }))
  await eventually(() => heard.rows.length > 200)
  outlet.inject({ kind: 'lose-packets', count: 1 })
  await eventually(() => heard.gaps.length > 1)
  expect([heard.losses, heard.untruths(heard.rows.map(([first]) => first))]).toEqual([[4, 1], []])
  expect(heard.rows[7]).toEqual([7, 5])
})

it("tells a stamp's age by the sender's clock, or by the time of day, and distrusts any other", async () => {
  const { offer } = await startOutlet()
  const { found } = await findStreams(THIS_COMPUTER, { until: (all) => all.some(({ name }) => name === offer.name) })
  const clock = new SenderClock(found.find(({ name }) => name === offer.name)!)
  onTestFinished(() => clock.close())
  await eventually(() => Math.abs(clock.ageMs(steadySeconds() - 0.5)! - 500) < 1)
  await eventually(() => Math.abs(clock.ageMs(Date.now() / 1000 - 0.5)! - 500) < 2)
  expect([clock.ageMs(steadySeconds() + 60), clock.ageMs(steadySeconds() - 60)]).toEqual([undefined, undefined])
})

it('tells two streams of one name apart, and does not take one for the other after a restart', async () => {
  const first = await startOutlet({ sourceId: 'left', signal: ramp(2, 250) })
  const { name } = first.offer
  await startOutlet({ name, sourceId: 'right', signal: ramp(2, 250) })
  await expect(openStream({ name })).rejects.toThrow(/2 streams are named .*"(left|right)" on this computer/)

  let reopen: Reopen | undefined
  const heard = Object.assign(new Transcript(), { fault: (_: unknown, given?: Reopen) => (reopen = given) })
  await listenTo(await openStream({ name, sourceId: 'left' }), heard)
  await first.unplug()
  await eventually(() => reopen)
  await startOutlet({ name, sourceId: 'left', signal: ramp(3, 250) })
  await expect(reopen!(new AbortController().signal)).rejects.toThrow('has come back with other channels')
})

it('goes on recording after a gap when the outlet restarts', async () => {
  const outlet = await startOutlet({ speed: 10 })
  const restart = vi.fn().mockImplementationOnce(() => outlet.replug())
  const { recording, fault } = await record(await openStream({ name: outlet.offer.name }), order(10, restart))
  expect([recording.channels[0].microvolts.length, fault]).toEqual([2500, null])
  expect(recording.gaps).toMatchObject([{ lostSamples: null }])
})

it('keeps what has come when the feed is damaged, and notices samples that come twice', async () => {
  const outlet = await startOutlet()
  outlet.inject({ kind: 'doubled', on: true })
  const spoil = (fraction: number) => fraction > 0.001 && outlet.inject({ kind: 'noise', bytes: 500 })
  const { recording, fault, notices } = await record(await openStream({ name: outlet.offer.name }), order(3000, spoil))
  expect(recording.channels[0].microvolts.length).toBeGreaterThan(750)
  expect([fault?.message, notices]).toEqual([
    expect.stringContaining('does not fit'),
    [expect.stringContaining('arrives twice')],
  ])
})

it('names a channel that never has a number', async () => {
  const signal = ramp(2, 250)
  signal.channels[1].microvolts.fill(NaN)
  const { offer } = await startOutlet({ signal })
  const heard = await listenTo(await openStream({ name: offer.name }))
  await eventually(() => heard.faults.length > 0)
  expect([heard.rows, heard.faults[0].message]).toEqual([[], expect.stringContaining('no numbers for E2')])
})

it('gives up on an outlet that leaves its socket open and silent', async () => {
  const outlet = await startOutlet()
  const heard = await listenTo(await openStream({ name: outlet.offer.name }))
  outlet.inject({ kind: 'switch-off' })
  await eventually(() => heard.faults.length > 0)
  expect(heard.faults.map(({ message }) => message)).toEqual([expect.stringContaining('has stopped sending')])
})

it.each([
  ['has no end', (socket: Socket) => socket.write(Buffer.alloc(2 ** 21, 'x')), 'over 1 MB'],
  ['is no XML', (socket: Socket) => socket.end('hello'), 'damaged description'],
  ['never comes', (socket: Socket) => socket.destroy(), 'cannot be read on port'],
])('refuses a description that %s', async (_, answer, message) => {
  const server = createServer((socket) => answer(socket.on('error', () => {}).resume())).listen(0, '127.0.0.1')
  onTestFinished(() => void server.close())
  await once(server, 'listening')
  await expect(withChannels(described({ dataPort: (server.address() as AddressInfo).port }))).rejects.toThrow(message)
})
