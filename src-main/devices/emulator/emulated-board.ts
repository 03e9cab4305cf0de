import { indexOfElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { Random } from '../../signal/random'
import { BOARDS, type BoardId } from '../boards'
import { pace } from '../pacer'
import { CytonFirmware, type CytonVersion } from './cyton-firmware'
import { SampleDoubler } from './sample-doubler'
import type { Firmware } from './firmware'
import { Radio, type LinkFault } from './radio'
import { freeEeg32Firmware, thinkGearFirmware } from './unprompted-firmware'
import { sampleSourceOf, wiringFor, type Signal, type SampleSource } from './sample-source'

export interface EmulatorOptions {
  board?: BoardId
  signal?: Signal
  /** The electrode on each channel. Channels beyond its end are left unconnected, and rail. */
  montage?: readonly string[]
  speed?: number
  /** Each channel's DC offset. By default tens of millivolts, as from real electrodes. */
  offsetsMicrovolts?: readonly number[]
  /** Each electrode's impedance. By default good, and different on every channel. */
  kiloohms?: readonly number[]
  /** A Cyton's major version. */
  firmware?: CytonVersion
}

export type Fault =
  | LinkFault
  | { kind: 'clock'; percent: number }
  | { kind: 'reboot' | 'switch-off' | 'switch-on' }
  /** From now on every other sample repeats the one before it. */
  | { kind: 'doubled'; on: boolean }
  /** What a ThinkGear reports of its contact, from 0 (good) to 200 (none). */
  | { kind: 'contact'; poorSignal: number }
  | { kind: 'electrode'; electrode: string; state: 'flat' | 'railed' | 'good' }

export interface Hardware {
  name: string
  wiring: readonly string[]
  firmware: Firmware
  hasOffsets: boolean
}

/** The far end of the cable. */
export interface Wire {
  send(bytes: Buffer): void
  /** While the host is behind, the board's time stands still: a run faster than life must not lose samples to haste. */
  readonly congested: boolean
}

const TYPICAL_OFFSET_MICROVOLTS = 30_000
const LONGEST_PLAYED_GAP = 200

/** A board with a wearer, apart from any port. */
export class EmulatedBoard {
  readonly electrodes: readonly string[]
  private readonly firmware: Firmware
  private readonly radio: Radio
  private readonly offsets: readonly number[]
  /** The value at which a channel is stuck, or null while it follows the wearer. */
  private readonly stuckAt: (number | null)[]
  private signal: Signal
  private sampleSource: SampleSource
  private speed: number
  private clockShare = 1
  private on = true
  private doubler: SampleDoubler | null = null
  private wire: Wire | null = null
  private stopClock = (): void => undefined

  constructor(options: EmulatorOptions = {}, { name, wiring, firmware, hasOffsets }: Hardware = hardwareOf(options)) {
    const { signal = { person: 'demo' }, speed = 1 } = options
    this.electrodes = options.montage ?? wiringFor(signal, wiring)
    if (this.electrodes.length > wiring.length) {
      throw new Problem('bad-input', `A ${name} takes no more than ${wiring.length} of these electrodes; name fewer.`)
    }
    this.firmware = firmware
    this.radio = new Radio(this.firmware.conversionRateHz)
    const random = new Random('offsets')
    const spread = hasOffsets ? TYPICAL_OFFSET_MICROVOLTS : 0
    this.offsets = wiring.map((_, channel) => options.offsetsMicrovolts?.[channel] ?? random.between(-spread, spread))
    this.stuckAt = wiring.map((_, channel) => (channel < this.electrodes.length ? null : -Infinity))
    this.signal = signal
    this.sampleSource = sampleSourceOf(signal, this.electrodes, this.firmware.conversionRateHz)
    this.speed = speed
  }

  /** Plugs the cable in, or with null pulls it out. The board keeps its state, as one on a battery does. */
  connect(wire: Wire | null): void {
    this.wire = wire
    this.setSpeed(this.speed)
  }

  /** Bytes from the host. */
  receive(bytes: Buffer): void {
    this.print(this.on ? this.firmware.receive(bytes) : this.firmware.receiveWhileOff(bytes))
    // An adapter holds bytes back only while more keep coming.
    const held = this.firmware.streaming ? null : this.radio.flush()
    if (held?.length) this.wire?.send(held)
  }

  /** Puts another signal under the same electrodes, or with none begins the same one again. */
  play(signal: Signal = this.signal): void {
    this.sampleSource = sampleSourceOf(signal, this.electrodes, this.firmware.conversionRateHz)
    this.signal = signal
  }

  setSpeed(speed: number): void {
    this.speed = speed
    this.stopClock()
    if (this.wire) this.stopClock = pace(this.firmware.conversionRateHz * this.clockShare, speed, (n) => this.run(n))
  }

  inject(fault: Fault): void {
    switch (fault.kind) {
      case 'clock':
        this.clockShare = 1 + fault.percent / 100
        return this.setSpeed(this.speed)
      case 'switch-off':
        this.on = false
        return
      case 'switch-on':
      case 'reboot':
        this.on = true
        return this.print(this.firmware.boot())
      case 'doubled':
        this.doubler = fault.on ? new SampleDoubler() : null
        return
      case 'contact':
        if (!this.firmware.reportContact) {
          throw new Problem('bad-input', 'Only a ThinkGear reports its contact; make an electrode flat or railed.')
        }
        return this.firmware.reportContact(fault.poorSignal)
      case 'electrode': {
        const channel = indexOfElectrode(this.electrodes, fault.electrode)
        if (channel < 0) throw new Problem('missing-electrode', `The board has no ${fault.electrode}; name another.`)
        this.stuckAt[channel] = { flat: this.offsets[channel], railed: -Infinity, good: null }[fault.state]
        return
      }
      default:
        return this.radio.inject(fault)
    }
  }

  private print(text: string): void {
    if (text) this.wire?.send(Buffer.concat([this.radio.flush(), Buffer.from(text, 'latin1')]))
  }

  private run(count: number): void {
    if (!this.on || !this.firmware.streaming || this.wire?.congested) return
    for (let left = count; left > 0;) {
      const read = this.sampleSource.read(left)
      if (typeof read === 'number') {
        // The counter runs on through the recording's own gap. A long one is cut short, to what the counter can tell.
        this.firmware.packets(this.offsets.map(() => new Float64Array(Math.min(read, LONGEST_PLAYED_GAP))))
        continue
      }
      left -= read[0].length
      const block = this.atElectrodes(read)
      this.doubler?.apply(block)
      const bytes = this.radio.carry(this.firmware.packets(block))
      if (bytes.length > 0) this.wire?.send(bytes)
    }
  }

  private atElectrodes(block: Float64Array[]): Float64Array[] {
    return this.stuckAt.map((stuck, channel) => {
      if (stuck !== null) return new Float64Array(block[0].length).fill(stuck)
      const [values, offset] = [block[channel], this.offsets[channel]]
      for (let i = 0; i < values.length; i++) values[i] += offset
      return values
    })
  }
}

function hardwareOf({ board = 'cyton', ...options }: EmulatorOptions): Hardware {
  // A ThinkGear chip filters its offset away.
  return { ...BOARDS[board], firmware: firmwareOf(board, options), hasOffsets: board !== 'thinkgear' }
}

function firmwareOf(board: BoardId, { kiloohms, firmware }: EmulatorOptions): Firmware {
  if (board === 'freeeeg32') return freeEeg32Firmware()
  if (board === 'thinkgear') return thinkGearFirmware()
  return new CytonFirmware(kiloohms ?? BOARDS[board].wiring.map((_, channel) => 20 + 15 * channel), firmware)
}
