import { connect, type Socket } from 'node:net'
import type { DeviceInfo } from '@shared/devices'
import { isProblem, type Problem } from '@shared/problem'
import { originInWords } from '@shared/source'
import type { Device, DeviceListener, Reopen } from '../device'
import { TICK_MS } from '../serial/link'
import { RateMeter, SLOWEST_SHARE } from '../serial/rate-meter'
import type { ChannelPlan } from './channels'
import type { Description } from './description'
import { FeedDecoder } from './feed-decoder'
import { GapFinder, type PlacedSample } from './gap-finder'
import { streamProblem, StreamGone, unreachable } from './problems'
import type { Format } from './protocol'
import { SenderClock } from './sender-clock'

/** A closed outlet may leave its socket open, so silence is the only sure sign of its end. */
const GIVE_UP_MS = 5000
const PAUSE_MS = 1000
/** An app may send each sample by itself. Passing them on so would cost more than reading them. */
const SHORTEST_BLOCK_MS = 15
/** No electrode gives this in any unit, and apps send NaN for what they lost. */
const LARGEST_MICROVOLTS = 1e18

const isMissing = (microvolts: number): boolean => !(Math.abs(microvolts) < LARGEST_MICROVOLTS)

/** One connection to an outlet, as a device. */
export class Inlet implements Device {
  readonly info: DeviceInfo
  /** Settles when the first samples have come. They are kept for `start`. */
  readonly opened: Promise<void>
  private readonly socket: Socket
  private readonly decoder: FeedDecoder
  private readonly finder: GapFinder
  private readonly clock: SenderClock
  private readonly meter = new RateMeter()
  private readonly watchdog = setInterval(() => this.tick(), TICK_MS)
  private opening: { resolve(): void; reject(problem: Problem): void } | null = null
  private listener: DeviceListener | null = null
  private isClosed = false
  private ending: Problem | null = null
  private quietMs = 0
  private passedAtMs = 0
  private lost: number | null = 0
  private missingInARow = 0

  constructor(
    private readonly stream: Description,
    format: Format,
    { picks, notices }: ChannelPlan,
    private readonly reopen: Reopen,
  ) {
    const origin = { via: 'lsl', name: stream.name, address: stream.address } as const
    this.info = {
      kind: 'lsl',
      label: originInWords(origin),
      source: 'live',
      origin,
      rateHz: stream.rateHz,
      electrodes: picks.map(({ name }) => name),
      notices,
      canMeasureImpedance: false,
      canSelfTest: false,
    }
    this.opened = new Promise((resolve, reject) => (this.opening = { resolve, reject }))
    this.decoder = new FeedDecoder(stream, format, picks)
    this.finder = new GapFinder(stream.rateHz)
    this.clock = new SenderClock(stream)
    this.socket = connect({ host: stream.address, port: stream.dataPort })
    this.socket.on('data', (bytes: Buffer) => this.receive(bytes))
    this.socket.on('error', () => undefined)
    this.socket.on('close', () => this.fail(this.opening ? unreachable(stream) : this.gone('was closed')))
    this.socket.write(this.decoder.request())
  }

  async start(listener: DeviceListener): Promise<void> {
    if (this.ending) throw this.ending
    this.listener = listener
    this.socket.resume()
  }

  async close(): Promise<void> {
    this.opening?.reject(unreachable(this.stream))
    this.opening = this.listener = null
    if (this.isClosed) return
    this.isClosed = true
    clearInterval(this.watchdog)
    this.clock.close()
    this.socket.destroy()
  }

  measuredRateHz(): number | null {
    return this.meter.hz
  }

  private receive(bytes: Buffer): void {
    try {
      for (const sample of this.decoder.push(bytes)) {
        this.finder.push(sample)
        this.quietMs = 0
        if (!this.opening) continue
        this.socket.pause()
        this.opening.resolve()
        this.opening = null
      }
    } catch (error) {
      if (!isProblem(error)) throw error
      return this.fail(error)
    }
    if (performance.now() - this.passedAtMs >= SHORTEST_BLOCK_MS) this.passOn(false)
  }

  private tick(): void {
    this.quietMs += TICK_MS
    this.passOn(this.quietMs >= PAUSE_MS)
    const { rateHz } = this.stream
    const { hz } = this.meter
    if (this.quietMs >= GIVE_UP_MS) {
      const silent = new StreamGone(this.stream, 'sends no samples; start the amplifier in its app, then connect again')
      this.fail(this.opening ? silent : this.gone('has stopped sending'))
    } else if (hz !== null && hz < SLOWEST_SHARE * rateHz) {
      const cause = `sends ${Math.round(hz)} samples a second, not the ${rateHz} that it states`
      this.fail(streamProblem(this.stream, `${cause}; correct the rate in its app`))
    }
  }

  private passOn(hasPaused: boolean): void {
    if (!this.listener) return
    let stretch: PlacedSample[] = []
    for (const sample of this.finder.take(hasPaused)) {
      const missing = sample.microvolts.findIndex(isMissing)
      if (sample.lostBefore !== 0 || missing >= 0) {
        this.passStretch(stretch)
        stretch = []
        this.lost =
          this.lost === null || sample.lostBefore === null ? null : this.lost + sample.lostBefore + Number(missing >= 0)
      }
      this.missingInARow = missing < 0 ? 0 : this.missingInARow + 1
      if (missing < 0) stretch.push(sample)
      else if (this.missingInARow > (GIVE_UP_MS / 1000) * this.stream.rateHz) return this.failOn(missing)
    }
    this.passStretch(stretch)
  }

  private passStretch(stretch: readonly PlacedSample[]): void {
    if (stretch.length === 0) return
    const { lost } = this
    const { seconds } = stretch[stretch.length - 1]
    this.lost = 0
    if (lost === null) this.meter.restart()
    if (seconds !== null) this.meter.add(stretch.length + (lost ?? 0), seconds)
    if (lost !== 0) this.listener?.gap(lost)
    const block = this.info.electrodes.map((_, channel) => {
      const values = new Float64Array(stretch.length)
      for (let i = 0; i < values.length; i++) values[i] = stretch[i].microvolts[channel]
      return values
    })
    this.listener?.samples(block, seconds === null ? undefined : this.clock.ageMs(seconds))
    this.passedAtMs = performance.now()
  }

  private gone(how: string): StreamGone {
    return new StreamGone(this.stream, `${how}; start it again in its app, and the signal resumes by itself`)
  }

  private failOn(channel: number): void {
    const cause = `sends no numbers for ${this.info.electrodes[channel]}`
    this.fail(streamProblem(this.stream, `${cause}; switch that channel on in its app, or leave it out`))
  }

  private fail(problem: Problem): void {
    if (this.isClosed || this.ending) return
    this.ending = problem
    this.opening?.reject(problem)
    this.passOn(true)
    const { listener } = this
    void this.close()
    listener?.fault(problem, problem instanceof StreamGone ? this.reopen : undefined)
  }
}
