import { Problem } from '@shared/problem'
import type { Board } from '../boards'
import type { DeviceListener } from '../device'
import type { Decoder } from './decoder'
import { TICK_MS, type Link } from './link'
import { unplugged } from './port-problems'
import { RateMeter, SLOWEST_SHARE } from './rate-meter'
import { StreamPause } from './stream-pause'

/** Longer than a Cyton takes to reboot and say so. */
const GIVE_UP_MS = 4000

/** Decodes what a board sends while it streams, and watches for what the bytes cannot tell: silence and wrong pace. */
export class SampleStream {
  private readonly meter = new RateMeter()
  private watchdog: NodeJS.Timeout | undefined
  private listener: DeviceListener | null = null
  private decoder: Decoder
  private quietMs = 0
  private heardBytes = false
  private pause: StreamPause | null = null
  private lastSamplesMs = 0
  private lastAwakeMs = 0
  private doubtCountsUntilMs = 0

  constructor(
    private readonly link: Link,
    private readonly board: Board,
    private readonly newDecoder: () => Decoder,
  ) {
    this.decoder = newDecoder()
  }

  get measuredRateHz(): number | null {
    return this.meter.hz
  }

  /** The caller feeds `push`, and closes the link on a fault. */
  start(listener: DeviceListener): void {
    this.stop()
    this.listener = listener
    this.forgetPosition()
    this.quietMs = 0
    this.lastSamplesMs = this.lastAwakeMs = performance.now()
    this.watchdog = setInterval(() => this.tick(), TICK_MS)
  }

  stop(): void {
    clearInterval(this.watchdog)
    this.listener = null
  }

  push(bytes: Buffer): void {
    const nowMs = this.wake()
    this.heardBytes = true
    if (!this.pause) return this.decode(bytes, nowMs)
    if (!this.pause.isMadeUpBy(bytes, nowMs)) return
    const { held } = this.pause
    this.pause = null
    this.decode(held, nowMs)
  }

  private wake(): number {
    const nowMs = performance.now()
    const blindMs = 1000 * this.board.blindAfterSeconds
    // This process was held up or asleep. The system's buffer may have overflowed by more than the counter can count.
    if (nowMs - this.lastAwakeMs > blindMs) this.doubtCountsUntilMs = nowMs + blindMs
    return (this.lastAwakeMs = nowMs)
  }

  private decode(bytes: Buffer, nowMs: number): void {
    const inDoubt = nowMs < this.doubtCountsUntilMs
    // A backlog, read all at once, says nothing of the board's pace.
    if (inDoubt) this.meter.restart()
    for (const decoded of this.decoder.push(bytes)) {
      if (decoded.kind === 'gap') this.passGap(inDoubt ? null : decoded.lostSamples, nowMs)
      else this.passSamples(decoded.block, nowMs)
    }
  }

  private passGap(lostSamples: number | null, nowMs: number): void {
    if (lostSamples === null) this.meter.restart()
    else this.meter.add(lostSamples, nowMs / 1000)
    this.listener?.gap(lostSamples)
  }

  private passSamples(block: Float64Array[], nowMs: number): void {
    this.meter.add(block[0].length, nowMs / 1000)
    this.quietMs = 0
    this.heardBytes = false
    this.lastSamplesMs = nowMs
    this.listener?.samples(block)
  }

  private tick(): void {
    this.wake()
    const blindMs = 1000 * this.board.blindAfterSeconds
    const wasBlind = this.quietMs >= blindMs
    this.quietMs += TICK_MS
    const problem = this.findProblem()
    const listener = this.listener
    if (problem) {
      this.stop()
      listener?.fault(problem)
    } else if (!wasBlind && this.quietMs >= blindMs) {
      this.pause = new StreamPause(this.board, this.newDecoder(), this.lastSamplesMs)
      this.heardBytes = false
    } else if (this.pause?.isLossAfterTick()) {
      const { held } = this.pause
      this.forgetPosition()
      listener?.gap(null)
      this.push(held)
    }
  }

  private forgetPosition(): void {
    this.decoder = this.newDecoder()
    this.meter.restart()
    this.pause = null
    this.heardBytes = false
  }

  private findProblem(): Problem | null {
    const { name, rateHz, silenceAdvice } = this.board
    const fault = (what: string): Problem => new Problem('device', `The ${name} on ${this.link.path} ${what}.`)
    if (this.link.lost) return unplugged(this.link.path)
    if (this.quietMs >= GIVE_UP_MS) {
      return this.heardBytes
        ? fault('sends only damaged data; move it away from wireless devices, restart it and connect again')
        : fault(`has stopped sending; ${silenceAdvice}, then connect again`)
    }
    const hz = this.meter.hz
    return hz !== null && hz < SLOWEST_SHARE * rateHz
      ? fault(
          `sends ${Math.round(hz)} samples a second, not ${rateHz}; check its link and that its firmware is standard`,
        )
      : null
  }
}
