import { Problem, reportOf } from '@shared/problem'
import { indexOfElectrode } from '@shared/electrodes'
import { crop, requireElectrodes, type Recording } from '../signal/recording'
import { DeliveryMonitor } from './delivery-monitor'
import type { Device, Reopen } from './device'

/** 2 GB of memory: 69 minutes of 64 channels at 1,000 Hz. */
const MOST_VALUES = 2 ** 28
const RETURN_SECONDS = 30

export interface RecordingOrder {
  seconds: number
  /** By default all of the device's. */
  electrodes?: readonly string[]
  /** Ends it early. */
  signal: AbortSignal
  report(fraction: number): void
  announce(message: string): void
}

export interface Recorded {
  recording: Recording
  startedAt: Date
  measuredRateHz: number | null
  notices: string[]
  /** What cut it short, other than `signal`. */
  fault: Problem | null
}

interface ProcedureResult {
  fault: Problem | null
  reopen?: Reopen
}

/** Takes so many seconds of samples from a device, and closes it. Whatever happens, what has come is kept. */
export async function record(device: Device, order: RecordingOrder): Promise<Recorded> {
  try {
    return await new Recorder(device, order).run()
  } finally {
    await device.close()
  }
}

class Recorder {
  private readonly recording: Recording
  private readonly indices: number[]
  private readonly wanted: number
  private readonly delivery: DeliveryMonitor
  private count = 0
  private startedAt = new Date()

  constructor(
    private device: Device,
    private readonly order: RecordingOrder,
  ) {
    const { electrodes: all, rateHz, rangeMicrovolts } = device.info
    const { electrodes = all, seconds } = order
    requireElectrodes(all, electrodes)
    this.indices = [...new Set(electrodes.map((name) => indexOfElectrode(all, name)))]
    this.wanted = Math.max(1, Math.round(seconds * rateHz))
    if (this.wanted * this.indices.length > MOST_VALUES) {
      const most = Math.floor(MOST_VALUES / this.indices.length / rateHz)
      throw new Problem('too-large', `One recording holds at most ${most} s of these channels; record it in parts.`)
    }
    const channels = this.indices.map((index) => ({
      name: all[index],
      microvolts: new Float64Array(this.wanted),
      rangeMicrovolts,
    }))
    this.recording = { rateHz, channels, gaps: [], markers: [] }
    this.delivery = new DeliveryMonitor(device.info)
  }

  async run(): Promise<Recorded> {
    let ending = await this.listen()
    while (ending.reopen) ending = await this.resume(ending.reopen)
    const contact = this.device.ownContact?.()
    return {
      recording: crop(this.recording, { start: 0, end: this.count }),
      startedAt: this.startedAt,
      measuredRateHz: this.device.measuredRateHz?.() ?? null,
      notices: [...this.delivery.notices(), ...(contact ? [`${contact.reason}. ${contact.advice}`] : [])],
      fault: ending.fault,
    }
  }

  private async listen(): Promise<ProcedureResult> {
    const { signal } = this.order
    let stop = (): void => undefined
    const ending = await new Promise<ProcedureResult>((resolve) => {
      stop = () => resolve({ fault: null })
      if (signal.aborted) stop()
      signal.addEventListener('abort', stop)
      const started = this.device.start({
        samples: (block) => this.keep(block) && stop(),
        gap: (lostSamples) => this.markGap(lostSamples),
        fault: (fault, reopen) => resolve({ fault, reopen }),
      })
      started.catch((error: unknown) => resolve({ fault: problemOf(error) }))
    })
    signal.removeEventListener('abort', stop)
    await this.device.close()
    return ending
  }

  private async resume(reopen: Reopen): Promise<ProcedureResult> {
    const { signal, announce } = this.order
    announce(`The stream has stopped; waiting up to ${RETURN_SECONDS} s for it to come back.`)
    const waiting = new AbortController()
    const giveUp = (): void => waiting.abort()
    const timer = setTimeout(giveUp, 1000 * RETURN_SECONDS)
    signal.addEventListener('abort', giveUp)
    try {
      this.device = await reopen(waiting.signal)
    } catch (error) {
      const late = new Problem('device', `The ${this.device.info.label} stopped, and did not come back; check its app.`)
      return { fault: signal.aborted ? null : waiting.signal.aborted ? late : problemOf(error) }
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', giveUp)
    }
    announce('The stream is back, and the recording continues after a gap.')
    this.markGap(null)
    return this.listen()
  }

  /** Answers whether that was enough. */
  private keep(block: readonly Float64Array[]): boolean {
    const { channels, rateHz } = this.recording
    if (this.count === 0) this.startedAt = new Date(Date.now() - (1000 * block[0].length) / rateHz)
    const length = Math.min(block[0].length, this.wanted - this.count)
    channels.forEach(({ microvolts }, at) => microvolts.set(block[this.indices[at]].subarray(0, length), this.count))
    this.count += length
    this.delivery.note(block)
    this.order.report(this.count / this.wanted)
    return this.count === this.wanted
  }

  private markGap(lostSamples: number | null): void {
    const { gaps } = this.recording
    const before = gaps.at(-1)?.atSample === this.count ? gaps.pop()?.lostSamples : 0
    const total = typeof before === 'number' && lostSamples !== null ? before + lostSamples : null
    gaps.push({ atSample: this.count, lostSamples: total, kind: 'lost' })
  }
}

function problemOf(error: unknown): Problem {
  const { code, message } = reportOf(error)
  return new Problem(code, message)
}
