import { CHANNEL_LETTERS, CHANNELS_PER_PACKET, COMMANDS, PACKET, PACKET_RATE_HZ, TEST_SIGNAL } from '../cyton/protocol'
import { FIRST_STOP_BYTE, START_BYTE, VALUES_OFFSET } from '../serial/counted-frames'
import { ConverterChannel, type TestWave } from './ads1299'
import type { Firmware } from './firmware'

const COMMAND_LENGTHS: Record<string, number> = { x: 9, z: 5, '/': 2, '~': 2, '\xf0': 2 }
const MODES = ['default', 'debug', 'analog', 'digital', 'marker']
const CHANNELS_OFF = '12345678qwertyui'
const CHANNELS_ON = '!@#$%^&*QWERTYUI'
const TEST_WAVES: Record<string, TestWave> = {
  '-': { size: 1, hz: TEST_SIGNAL.hz / 2 },
  '=': { size: 1, hz: TEST_SIGNAL.hz },
  '[': { size: 2, hz: TEST_SIGNAL.hz / 2 },
  ']': { size: 2, hz: TEST_SIGNAL.hz },
  p: { size: 2, hz: 0 },
  '0': { size: 0, hz: 0 },
}

export const CYTON_FIRMWARES = [2, 3] as const
export type CytonVersion = (typeof CYTON_FIRMWARES)[number]

/** The second firmware ignores these, and takes the character after them for a command of its own. */
const NEW_IN_THIRD = '/~V'

/** A Cyton's second or third firmware as its dongle relays it, with a Daisy if there are sixteen electrodes. */
export class CytonFirmware implements Firmware {
  readonly conversionRateHz = PACKET_RATE_HZ
  streaming = false
  private channels: ConverterChannel[] = []
  private test = TEST_WAVES['0']
  private mode = 0
  private timeStamps = false
  private conversions = 0
  private lastCounts: number[] = []
  private command = ''

  constructor(
    private readonly kiloohms: readonly number[],
    private readonly version: CytonVersion = 3,
  ) {
    this.restoreChannels()
  }

  boot(): string {
    this.mode = 0
    this.timeStamps = false
    this.command = ''
    return this.reset()
  }

  receive(bytes: Buffer): string {
    let replies = ''
    for (const character of bytes.toString('latin1')) {
      if (this.version < 3 && this.command === '' && NEW_IN_THIRD.includes(character)) continue
      this.command += character
      if (this.command.length < (COMMAND_LENGTHS[this.command[0]] ?? 1)) continue
      replies += this.runCommand(this.command)
      this.command = ''
    }
    return replies
  }

  receiveWhileOff(bytes: Buffer): string {
    return bytes.toString('latin1') === COMMANDS.radioStatus
      ? 'Failure: System is Down$$$'
      : 'Failure: Communications timeout - Device failed to poll Host$$$'
  }

  packets(block: Float64Array[]): Buffer[] {
    return Array.from(block[0], (_, sample) => {
      const index = this.conversions++
      const counts = this.channels.map((channel, k) => channel.convert(block[k][sample], index, this.test))
      const packet = Buffer.alloc(PACKET.lengths[0])
      packet[0] = START_BYTE
      packet[1] = index % 256
      this.valuesOf(counts, index).forEach((count, k) => packet.writeIntBE(count, VALUES_OFFSET + 3 * k, 3))
      const hasRawAux = this.mode >= MODES.indexOf('analog')
      packet[packet.length - 1] = FIRST_STOP_BYTE + (this.timeStamps ? (hasRawAux ? 6 : 4) : Number(hasRawAux))
      return packet
    })
  }

  private get hasDaisy(): boolean {
    return this.kiloohms.length > CHANNELS_PER_PACKET
  }

  /** With a Daisy the chips take turns, each sending the mean of its last two conversions. So packet 0 is invalid. */
  private valuesOf(counts: number[], index: number): number[] {
    if (!this.hasDaisy) return counts
    const means = counts.map((count, k) => Math.round((count + (index > 0 ? this.lastCounts[k] : 0)) / 2))
    this.lastCounts = counts
    return index % 2 === 1 ? means.slice(0, CHANNELS_PER_PACKET) : means.slice(CHANNELS_PER_PACKET)
  }

  private runCommand(command: string): string {
    if (command === COMMANDS.reset) return this.reset()
    if (command === COMMANDS.radioStatus) return 'Success: System is Up$$$'
    if (command === 'V') return 'v3.1.2$$$'
    if (command[0] === '~') return 'Success: Sample rate is 250Hz$$$'
    if (command[0] === '/') {
      if (MODES[Number(command[1])]) this.mode = Number(command[1])
      return `Success: ${MODES[this.mode]}$$$`
    }
    if (command === '<' || command === '>') {
      this.timeStamps = command === '<'
      return this.streaming ? '' : `Time stamp ${this.timeStamps ? 'ON' : 'OFF'}$$$`
    }
    if (command === COMMANDS.start || command === COMMANDS.stop) {
      this.streaming = command === COMMANDS.start
      this.conversions = 0
      return ''
    }
    const reply = this.setConverters(command)
    // Any change to the converters restarts the counter, and is confirmed only while idle.
    if (reply !== null) this.conversions = 0
    return reply && !this.streaming ? `${reply}$$$` : ''
  }

  /** Null for a command that is not about the converters. */
  private setConverters(command: string): string | null {
    if (command === COMMANDS.defaultChannels) {
      this.restoreChannels()
      return 'updating channel settings to default'
    }
    if (command in TEST_WAVES) {
      this.test = TEST_WAVES[command]
      for (const channel of this.channels) channel.input = 'test'
      return this.version < 3 ? '' : 'Success: Configured internal test signal.'
    }
    if (command[0] === 'x' || command[0] === 'z') return this.setChannel(command)
    const switched = this.channels[Math.max(CHANNELS_OFF.indexOf(command), CHANNELS_ON.indexOf(command))]
    if (switched) switched.powered = CHANNELS_ON.includes(command)
    return switched ? '' : null
  }

  private setChannel(command: string): string {
    const index = CHANNEL_LETTERS.indexOf(command[1])
    const end = command[0].toUpperCase()
    const [success, failure, lineEnd] = this.version < 3 ? ['', '', '\r\n'] : ['Success: ', 'Failure: ', '']
    if (!command.endsWith(end) || !this.channels[index]) return `${failure}Err: ${command.length}th char not ${end}`
    if (end === 'X') this.channels[index].configure(command.slice(2))
    else this.channels[index].driven = command[3] === '1'
    return `${success}${end === 'X' ? 'Channel' : 'Lead off'} set for ${index + 1}${lineEnd}`
  }

  private restoreChannels(): void {
    this.channels = this.kiloohms.map((kiloohms) => new ConverterChannel(kiloohms))
  }

  /** As on the board, the mode and the time stamps outlive a reset. */
  private reset(): string {
    this.streaming = false
    this.restoreChannels()
    const converters = (this.hasDaisy ? ['Board', 'Daisy'] : ['Board']).map((on) => `On ${on} ADS1299 Device ID: 0x3E`)
    const firmware = `Firmware: ${this.version < 3 ? 'v2.0.1' : 'v3.1.2'}`
    return ['OpenBCI V3 8-16 channel', ...converters, 'LIS3DH Device ID: 0x33', firmware, '$$$'].join('\n')
  }
}
