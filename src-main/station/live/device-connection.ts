import { Mutex } from 'async-mutex'
import type { DeviceState } from '@shared/contract/signal'
import type { DeviceChoice } from '@shared/devices'
import { Problem, reportOf } from '@shared/problem'
import { type Settings, mainsHzOf } from '@shared/settings'
import type { Device, Reopen } from '../../devices/device'
import type { Scope } from '../../devices/lsl/discovery'
import { unlessCancelled } from '../cancellation'
import type { Compute } from '../compute/compute'
import type { Emit } from '../events'
import { Monitor } from './monitor'
import { Stream } from './stream'

const DISCONNECTED: DeviceState = { phase: 'disconnected', choice: null, info: null, problem: null }

export const scopeOf = ({ lslHosts, lslDiscovery }: Settings): Scope => ({ hosts: lslHosts, discovery: lslDiscovery })

/** The one device that the station listens to. */
export class DeviceConnection {
  state: DeviceState = DISCONNECTED
  private connection: { stream: Stream; monitor: Monitor } | null = null
  private waiting: ((stream: Stream) => void)[] = []
  private closed = false
  /** Ends the wait for a lost source that may come back by itself. */
  private watch: AbortController | null = null
  private readonly mutex = new Mutex()

  constructor(
    private readonly compute: Compute,
    private readonly emit: Emit,
  ) {}

  get stream(): Stream {
    if (!this.connection) throw new Problem('device', 'No device is connected; connect one on the Signal screen.')
    return this.connection.stream
  }

  /** The stream, now or once a device is connected again. */
  nextStream(signal: AbortSignal): Promise<Stream> {
    if (this.connection) return Promise.resolve(this.connection.stream)
    return unlessCancelled(new Promise((resolve) => this.waiting.push(resolve)), signal)
  }

  connect(choice: DeviceChoice, settings: Settings): Promise<void> {
    return this.mutex.runExclusive(async () => {
      if (this.closed) throw new Problem('signed-out', 'The station is locked; sign in first.')
      const wasLost = this.state.phase === 'lost'
      await this.release()
      this.update({ phase: 'connecting', choice, info: null, problem: null })
      try {
        await this.open(choice, settings)
      } catch (error) {
        this.update({ phase: wasLost ? 'lost' : 'disconnected', choice, info: null, problem: reportOf(error) })
        throw error
      }
    })
  }

  disconnect(): Promise<void> {
    return this.mutex.runExclusive(async () => {
      this.watch?.abort()
      await this.release()
      this.update(DISCONNECTED)
    })
  }

  close(): Promise<void> {
    this.closed = true
    return this.disconnect()
  }

  private async open(choice: DeviceChoice, settings: Settings): Promise<void> {
    // Loaded on demand: most commands never touch a device.
    const { openDevice } = await import('../../devices')
    await this.attach(
      await openDevice(choice, { montage: settings.montage, scope: scopeOf(settings) }),
      choice,
      settings,
    )
  }

  private async attach(device: Device, choice: DeviceChoice, settings: Settings): Promise<void> {
    this.watch?.abort()
    const stream = new Stream(device)
    try {
      await device.start({
        samples: (block, ageMs) => stream.receive(block, ageMs),
        gap: (lostSamples) => stream.receiveGap(lostSamples),
        fault: (problem, reopen) => {
          if (this.lose(stream, problem) && reopen) void this.awaitReturn(reopen, choice, settings)
        },
      })
      if (stream.ending) throw stream.ending
      this.connection = { stream, monitor: new Monitor(stream, mainsHzOf(settings), this.compute, this.emit) }
    } catch (error) {
      await device.close()
      throw error
    }
    this.update({ phase: 'streaming', choice, info: device.info, problem: null })
    for (const resolve of this.waiting.splice(0)) resolve(stream)
  }

  private async awaitReturn(reopen: Reopen, choice: DeviceChoice, settings: Settings): Promise<void> {
    const { signal } = (this.watch = new AbortController())
    try {
      const device = await reopen(signal)
      await this.mutex.runExclusive(() => (signal.aborted ? device.close() : this.attach(device, choice, settings)))
    } catch (error) {
      if (!signal.aborted) this.update({ ...this.state, problem: reportOf(error) })
    }
  }

  /** Answers whether that was the stream in use. */
  private lose(stream: Stream, problem: Problem): boolean {
    stream.end(problem)
    if (this.connection?.stream !== stream) return false
    this.connection.monitor.stop()
    this.connection = null
    this.update({ ...this.state, phase: 'lost', problem: reportOf(problem) })
    return true
  }

  private async release(): Promise<void> {
    const { connection } = this
    this.connection = null
    connection?.monitor.stop()
    connection?.stream.end(new Problem('device', 'The device was disconnected; connect it again to continue.'))
    await connection?.stream.device.close()
  }

  private update(state: DeviceState): void {
    this.state = state
    this.emit('device.state', state)
  }
}
