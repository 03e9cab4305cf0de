import type { DeviceInfo, Impedance, SelfTestResult } from '@shared/devices'
import { isProblem, Problem, reportOf } from '@shared/problem'
import { BOARDS, type Board } from '../boards'
import type { Device, DeviceListener } from '../device'
import { amplifierInfo } from '../serial/amplifier'
import type { Link } from '../serial/link'
import { SampleStream } from '../serial/sample-stream'
import { bannerWatch } from './banner'
import { impedanceOf, testSignalOf } from './checks'
import { cytonDecoder, DaisyDecoder } from './decoder'
import { CytonCommands } from './commands'
import { COMMANDS, leadOffCommand } from './protocol'
import { steadyStretch } from './steady-stretch'

const SETTLING_SECONDS = 0.4
const IMPEDANCE_SECONDS = 1
const SELF_TEST_SECONDS = 2

export async function openCyton(link: Link, montage?: readonly string[]): Promise<Device> {
  const commands = new CytonCommands(link)
  const { hasDaisy } = await commands.reset()
  return new Cyton(link, commands, hasDaisy, montage)
}

class Cyton implements Device {
  readonly info: DeviceInfo
  private readonly board: Board
  private readonly stream: SampleStream
  private listener: DeviceListener | null = null
  private phase: 'ready' | 'interrupted' | 'closed' = 'ready'

  constructor(
    private readonly link: Link,
    private readonly commands: CytonCommands,
    private readonly hasDaisy: boolean,
    montage?: readonly string[],
  ) {
    this.board = hasDaisy ? BOARDS.daisy : BOARDS.cyton
    this.info = amplifierInfo('cyton', this.board, link, montage)
    this.stream = new SampleStream(link, this.board, hasDaisy ? () => new DaisyDecoder() : cytonDecoder)
  }

  async start(listener: DeviceListener): Promise<void> {
    this.listener = listener
    if (this.phase === 'ready') this.resume()
  }

  async close(): Promise<void> {
    // A check under way is left its watchdog, which ends it once the link is gone.
    if (this.phase === 'ready') this.stream.stop()
    if (this.phase !== 'closed') this.commands.send(COMMANDS.stop)
    // It must not leave the lead-off current running.
    if (this.phase === 'interrupted') this.commands.send(COMMANDS.defaultChannels)
    this.phase = 'closed'
    this.listener = null
    await this.link.close()
  }

  measuredRateHz(): number | null {
    return this.stream.measuredRateHz
  }

  /** One electrode at a time: currents driven together would add up at the shared reference. */
  measureImpedance(): Promise<Impedance[]> {
    return this.interrupt(async () => {
      const impedances: Impedance[] = []
      for (const [channel, electrode] of this.info.electrodes.entries()) {
        await this.commands.order(leadOffCommand(channel, true))
        impedances.push(impedanceOf(electrode, (await this.record(IMPEDANCE_SECONDS))[channel], this.board))
        await this.commands.order(leadOffCommand(channel, false))
      }
      return impedances
    })
  }

  selfTest(): Promise<SelfTestResult> {
    return this.interrupt(async () => {
      await this.commands.order(COMMANDS.testSignal)
      const block = await this.record(SELF_TEST_SECONDS)
      const channels = block.map((values, index) => testSignalOf(this.info.electrodes[index], values, this.board))
      return { passed: channels.every(({ passed }) => passed), channels }
    })
  }

  private resume(): void {
    const listener = this.listener
    if (!listener) return
    const rebooted = (): void => void this.interrupt(() => this.resetAfterReboot()).catch(() => undefined)
    this.beginStream(rebooted, {
      samples: (block) => listener.samples(block),
      gap: (lostSamples) => listener.gap(lostSamples),
      fault: (problem) => void this.fail(problem),
    })
  }

  private beginStream(rebooted: () => void, listener: DeviceListener): void {
    const seesBanner = bannerWatch()
    this.stream.start(listener)
    this.link.listen((bytes) => (seesBanner(bytes) ? rebooted() : this.stream.push(bytes)))
    this.commands.send(COMMANDS.start)
  }

  private async endStream(): Promise<void> {
    this.stream.stop()
    await this.commands.stopStreaming()
  }

  private async record(seconds: number): Promise<Float64Array[]> {
    const { rateHz } = this.board
    const plan = { settlingSamples: Math.round(SETTLING_SECONDS * rateHz), samples: seconds * rateHz }
    const rebooted = new Problem('device', 'The Cyton restarted during the check; change its battery and try again.')
    try {
      return await steadyStretch(plan, (listener) => this.beginStream(() => listener.fault(rebooted), listener))
    } finally {
      await this.endStream()
    }
  }

  private async resetAfterReboot(): Promise<void> {
    try {
      if ((await this.commands.reset()).hasDaisy === this.hasDaisy) return
      throw new Problem('device', 'The Cyton restarted with other channels; reseat the Daisy and connect again.')
    } catch (error) {
      await this.fail(error)
    }
  }

  /** Stops the stream for `work`. It goes on only once the board has confirmed that its inputs are electrodes again. */
  private async interrupt<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.phase === 'closed') throw new Problem('device', 'The Cyton is disconnected; connect it again.')
    if (this.phase === 'interrupted') throw new Problem('busy', 'The Cyton is busy with a check; wait for it to end.')
    this.phase = 'interrupted'
    this.listener?.gap(null)
    try {
      await this.endStream()
      return await work()
    } catch (error) {
      throw this.isClosed() ? new Problem('cancelled', 'The check ended because the Cyton was disconnected.') : error
    } finally {
      await this.commands.order(COMMANDS.defaultChannels).catch((error: unknown) => this.fail(error))
      if (!this.isClosed()) this.phase = 'ready'
      this.resume()
    }
  }

  private isClosed(): boolean {
    return this.phase === 'closed'
  }

  private async fail(error: unknown): Promise<void> {
    const listener = this.listener
    await this.close()
    listener?.fault(isProblem(error) ? error : new Problem('unexpected', reportOf(error).message))
  }
}
