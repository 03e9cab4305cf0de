import type { TraceBlock } from '@shared/contract/signal'
import { StreamingFilter, butterworth } from '../../signal/filters'
import type { Compute } from '../compute/compute'
import type { Emit } from '../events'
import type { Stream } from './stream'

const TRACE_INTERVAL_MS = 33
const HEALTH_INTERVAL_MS = 500

/** Two windows of the quality checks: enough that one blink does not fail a channel. */
export const CONTACT_SECONDS = 4

/** Sends a stream's traces and health to the operator's window. Nothing is decided or stored from either. */
export class Monitor {
  private readonly filters: StreamingFilter[]
  private readonly timers: NodeJS.Timeout[]
  private drawnUpTo = 0
  private assessing = false

  constructor(
    private readonly stream: Stream,
    private readonly mainsHz: 50 | 60 | undefined,
    private readonly compute: Compute,
    private readonly emit: Emit,
  ) {
    const { electrodes, rateHz } = stream.info
    const sections = [
      ...butterworth(2, { kind: 'highpass', edgeHz: 1 }, rateHz),
      ...butterworth(6, { kind: 'lowpass', edgeHz: Math.min(40, 0.4 * rateHz) }, rateHz),
    ]
    this.filters = electrodes.map(() => new StreamingFilter(sections))
    this.timers = [
      setInterval(() => this.sendTraces(), TRACE_INTERVAL_MS),
      setInterval(() => void this.sendHealth(), HEALTH_INTERVAL_MS),
    ]
  }

  stop(): void {
    for (const timer of this.timers) clearInterval(timer)
  }

  private sendTraces(): void {
    const { buffer } = this.stream
    // A source that runs fast would send more than any screen can show.
    const start = Math.max(this.drawnUpTo, buffer.count - this.stream.samplesIn(CONTACT_SECONDS))
    const recording = start < buffer.count && buffer.read({ start, end: buffer.count })
    if (!recording) return
    const block: TraceBlock = {
      channels: recording.channels.map(({ microvolts }, index) =>
        Float32Array.from(this.filters[index].push(microvolts)),
      ),
      gapsAt: buffer.gapsFrom(start).map((atSample) => atSample - start),
    }
    this.drawnUpTo = buffer.count
    this.emit('signal.traces', block)
  }

  private async sendHealth(): Promise<void> {
    const { stream, mainsHz } = this
    const recording = this.assessing ? null : (stream.latest(CONTACT_SECONDS) ?? stream.latest(CONTACT_SECONDS / 2))
    if (!recording) return
    this.assessing = true
    // A failed look leaves the last one on the screen, and the next comes in half a second.
    const health = await this.compute.run('signal', 'health', { recording, mainsHz }).catch(() => null)
    this.assessing = false
    if (!health || stream.ending) return
    const offHead = stream.contactFaultSince(stream.buffer.count - stream.samplesIn(CONTACT_SECONDS))
    this.emit('signal.health', {
      ...health,
      contact: offHead ? { ready: false, reason: offHead } : health.contact,
      ownContact: stream.device.ownContact?.() ?? null,
      loss: { ...stream.loss },
      measuredRateHz: stream.measuredRateHz(),
      isStamped: stream.isStamped,
      notices: stream.delivery.notices(),
    })
  }
}
