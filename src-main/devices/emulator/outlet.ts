import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { channelNames } from '../../signal/recording'
import { FORMATS, type FormatId } from '../lsl/protocol'
import { SIMULATED_RATE_HZ } from '../simulator/simulate-recording'
import { EmulatedBoard, type EmulatorOptions, type Fault } from './emulated-board'
import { OutletFirmware } from './outlet-firmware'
import { OutletServer, type OutletDescription } from './outlet-server'

export interface OutletOptions extends Pick<EmulatorOptions, 'signal' | 'montage' | 'speed'> {
  name: string
  sourceId?: string
  /** By default a recording's own. */
  rateHz?: number
  format?: FormatId
  /** What it says of each channel, in place of the truth. */
  describe?(label: string, channel: number): OutletDescription['channels'][number]
}

/** An amplifier's LSL app, with a wearer. It plays only while somebody is subscribed. */
export class EmulatedOutlet extends EmulatedBoard {
  private server: OutletServer | null = null
  private lastChange = Promise.resolve()

  private constructor(
    options: OutletOptions,
    readonly offer: OutletDescription,
    private readonly app: OutletFirmware,
    wiring: readonly string[],
  ) {
    super(options, { name: 'stream', wiring, firmware: app, hasOffsets: false })
  }

  static async start(options: OutletOptions): Promise<EmulatedOutlet> {
    const { name, sourceId = `thoughtprint-${name}`, signal, format = 'float32', describe } = options
    const recording = signal && 'channels' in signal ? signal : null
    const wiring = options.montage ?? (recording ? channelNames(recording) : DEFAULT_MONTAGE)
    const rateHz = options.rateHz ?? recording?.rateHz ?? SIMULATED_RATE_HZ
    const channels = wiring.map(describe ?? ((label) => ({ label, type: 'EEG', unit: 'microvolts' })))
    const app = new OutletFirmware(rateHz, FORMATS[format])
    const outlet = new EmulatedOutlet(options, { name, sourceId, rateHz, format, channels }, app, wiring)
    await outlet.replug()
    return outlet
  }

  override inject(fault: Fault): void {
    if (fault.kind === 'reboot') void this.replug()
    else super.inject(fault)
  }

  /** Closes the outlet, as quitting its app does. */
  unplug(): Promise<void> {
    return this.change(null)
  }

  /** Opens it anew, under another uid. */
  replug(): Promise<void> {
    return this.change(() => new OutletServer(this.offer, (isWanted) => this.supply(isWanted)))
  }

  stop(): Promise<void> {
    return this.unplug()
  }

  private change(newServer: (() => OutletServer) | null): Promise<void> {
    return (this.lastChange = this.lastChange.then(async () => {
      this.supply(false)
      await this.server?.close()
      this.server = newServer?.() ?? null
      await this.server?.listen()
    }))
  }

  private supply(isWanted: boolean): void {
    this.app.streaming = isWanted
    this.app.boot()
    this.connect(isWanted ? this.server : null)
  }
}
