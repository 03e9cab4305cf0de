import type { SignalHealth } from '@shared/contract/signal'
import type { DeviceInfo } from '@shared/devices'
import type { Problem } from '@shared/problem'
import { DeliveryMonitor } from '../../devices/delivery-monitor'
import type { Device } from '../../devices/device'
import type { Recording } from '../../signal/recording'
import { SampleClock } from './sample-clock'
import { SignalBuffer } from './signal-buffer'

/** Signal that comes sooner than this needs no allowance in a cue. */
const PROMPT_MS = 100

interface Waiter {
  sample: number
  resolve(): void
  reject(problem: Problem): void
}

/** One connection to a device, from its first sample until it ends. It is the protocol's clock. */
export class Stream {
  readonly info: DeviceInfo
  readonly buffer: SignalBuffer
  readonly clock: SampleClock
  readonly delivery: DeliveryMonitor
  readonly loss: SignalHealth['loss'] = { receivedSamples: 0, lostSamples: 0, gaps: 0 }
  /** Why the stream ended, once it has. */
  ending: Problem | null = null
  private waiters: Waiter[] = []
  private ageMs: number | undefined
  /** When the headset last said that it had no contact. */
  private offHead: { untilSample: number; fault: string } | null = null

  constructor(readonly device: Device) {
    this.info = device.info
    this.buffer = new SignalBuffer(device.info)
    this.clock = new SampleClock(device.info.rateHz)
    this.delivery = new DeliveryMonitor(device.info)
  }

  receive(block: readonly Float64Array[], ageMs?: number): void {
    this.buffer.append(block)
    this.loss.receivedSamples = this.buffer.count
    this.ageMs = ageMs
    this.clock.note(Date.now() - (ageMs ?? 0), this.buffer.count - 1)
    this.delivery.note(block)
    this.noteOwnContact()
    const due = this.waiters.filter(({ sample }) => sample <= this.buffer.count)
    this.waiters = this.waiters.filter((waiter) => !due.includes(waiter))
    for (const waiter of due) waiter.resolve()
  }

  receiveGap(lostSamples: number | null): void {
    this.buffer.markGap(lostSamples)
    this.clock.restart()
    this.loss.gaps++
    this.loss.lostSamples += lostSamples ?? 0
  }

  end(problem: Problem): void {
    this.ending ??= problem
    for (const waiter of this.waiters.splice(0)) waiter.reject(problem)
  }

  samplesIn(seconds: number): number {
    return Math.round(seconds * this.info.rateHz)
  }

  /** Resolves once `sample` samples have arrived, and fails if the stream ends first. */
  until(sample: number): Promise<void> {
    if (sample <= this.buffer.count) return Promise.resolve()
    if (this.ending) return Promise.reject(this.ending)
    return new Promise((resolve, reject) => this.waiters.push({ sample, resolve, reject }))
  }

  /** How many samples have been taken by now. Where they come late or in clumps, some are still on their way. */
  taken(): number {
    const { count } = this.buffer
    const latest = this.isLate() ? this.clock.sampleAt(Date.now()) : null
    return latest === null ? count : Math.max(count, latest + 1)
  }

  /** Resolves once `sample` samples have been taken, which may be before they arrive. */
  async untilTaken(sample: number): Promise<void> {
    const arrived = this.until(sample)
    let timer: NodeJS.Timeout | undefined
    const due = new Promise<void>((resolve) => {
      const look = (): void => {
        const leftMs = (1000 * (sample - this.taken())) / this.info.rateHz
        if (leftMs <= 0) resolve()
        else timer = setTimeout(look, Math.ceil(leftMs))
      }
      if (this.isLate()) look()
    })
    await Promise.race([arrived, due]).finally(() => clearTimeout(timer))
  }

  /** The fault in a sentence, if the headset has been without contact at any time since `sample`. */
  contactFaultSince(sample: number): string | null {
    return this.offHead && this.offHead.untilSample > sample ? this.offHead.fault : null
  }

  /** The newest seconds; null until so many have arrived. */
  latest(seconds: number): Recording | null {
    return this.buffer.read({ start: this.buffer.count - this.samplesIn(seconds), end: this.buffer.count })
  }

  get isStamped(): boolean {
    return this.ageMs !== undefined
  }

  measuredRateHz(): number | null {
    return this.device.measuredRateHz?.() ?? null
  }

  private isLate(): boolean {
    return (this.ageMs ?? 0) > PROMPT_MS || this.delivery.clumpSeconds !== null
  }

  private noteOwnContact(): void {
    const contact = this.device.ownContact?.()
    if (contact?.severity !== 'bad') return
    this.offHead = { untilSample: this.buffer.count, fault: `${contact.reason}. ${contact.advice}` }
  }
}
